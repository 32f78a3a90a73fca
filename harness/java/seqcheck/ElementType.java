package seqcheck;

/**
 * A type of element. Each number of a trace stands for an element of its own, and the elements sort as their numbers do.
 *
 * <p>An exported program has a copy of this, which is why it imports nothing.
 */
enum ElementType {
    INTEGER(Integer.class, ""),
    LONG(Long.class, "a number beyond 1000000, or below -1000000, stands for 2^32 times itself"),
    DOUBLE(Double.class, "-1 stands for -0.0, and 2147483647 for NaN"),
    STRING(String.class, "7 stands for \"7\", 10 for \"_1\", 11 for \"_11\" and 128 for \"__128\""),
    /** Integers, but for one band of numbers. No class declares this type, and these elements have no order. */
    COLLIDING(Number.class, "the keys from 1000000000 to 1000999999 stand for Longs, of which 16 in a row have one hashCode");

    /** Larger numbers go in a Long's upper half, which a careless cast loses. */
    private static final int PLAIN_LONGS = 1_000_000;
    /** The harness knows this band as COLLIDING_KEYS. */
    private static final int FIRST_COLLIDING = 1_000_000_000;
    private static final int COLLIDING_NUMBERS = 1_000_000;
    /** More than HashMap keeps in a list, and few enough for a large case to stay quick. */
    private static final int KEYS_PER_HASH = 16;
    /** It sorts before the digits. With one dash, the text could be taken for a number. */
    private static final String NEGATIVE = "--";

    final Class<?> boxed;
    /** What a reader of a trace cannot guess. */
    final String legend;

    ElementType(Class<?> boxed, String legend) {
        this.boxed = boxed;
        this.legend = legend;
    }

    Object of(int number) {
        return switch (this) {
            case INTEGER -> (Object) number;
            case LONG -> (Object) (Math.abs((long) number) <= PLAIN_LONGS ? number : (long) number << Integer.SIZE);
            case DOUBLE -> (Object) (number == Integer.MAX_VALUE ? Double.NaN : number == -1 ? -0.0 : number);
            case COLLIDING -> number >= FIRST_COLLIDING && number - FIRST_COLLIDING < COLLIDING_NUMBERS ? (Object) colliding(number) : (Object) number;
            case STRING -> number < 0 ? NEGATIVE + spelled(number - Integer.MIN_VALUE) : spelled(number);
        };
    }

    /** A Long's hash code is its two halves, joined by exclusive or. */
    private static long colliding(int number) {
        return (long) number << Integer.SIZE | (number ^ (number - FIRST_COLLIDING) / KEYS_PER_HASH);
    }

    /**
     * A mark for each digit after the first keeps the order, and is no letter since many maps change a key's case. Without
     * their last zeros, some strings start others, as a trie needs.
     */
    private static String spelled(int number) {
        String digits = Integer.toString(number);
        int end = digits.length();
        while (end > 1 && digits.charAt(end - 1) == '0') {
            end--;
        }
        return "_".repeat(digits.length() - 1) + digits.substring(0, end);
    }

    /** The number that stands for this object, or else the object. */
    Object numberOf(Object object) {
        if (this == INTEGER || !(this == COLLIDING ? Long.class : boxed).isInstance(object)) {
            return object;
        }
        int guess = object instanceof Long whole ? (int) (whole == whole.intValue() ? whole : whole >> Integer.SIZE)
                : object instanceof Double real ? (real.isNaN() ? Integer.MAX_VALUE : real.equals(-0.0) ? -1 : real.intValue())
                : read((String) object);
        return of(guess).equals(object) ? (Object) guess : object;
    }

    /** The text of a collection, with its number in the place of each element of this type. */
    String numbered(String text) {
        if (this == INTEGER || text == null) {
            return text;
        }
        boolean isWhole = this == LONG || this == COLLIDING;
        String element = isWhole ? "-?\\d{1,19}" : this == DOUBLE ? "NaN|-?\\d+\\.\\d+(E\\d+)?" : "(--)?_*\\d+";
        return java.util.regex.Pattern.compile(element).matcher(text).replaceAll(found -> {
            String printed = found.group();
            Object read = isWhole ? (Object) new java.math.BigInteger(printed).longValue() : this == DOUBLE ? Double.valueOf(printed) : printed;
            return read.toString().equals(printed) ? numberOf(read).toString() : printed;
        });
    }

    /** Undoes {@link #of}. Any other text gives some number. */
    private static int read(String text) {
        int firstMark = text.startsWith(NEGATIVE) ? NEGATIVE.length() : 0;
        int firstDigit = Math.max(firstMark, text.lastIndexOf('_') + 1);
        int number = 0;
        for (int place = firstDigit; place <= 2 * firstDigit - firstMark; place++) {
            number = 10 * number + (place < text.length() ? text.charAt(place) - '0' : 0);
        }
        return firstMark > 0 ? number + Integer.MIN_VALUE : number;
    }
}
