package seqcheck;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntFunction;

/** The forms of toArray. The model sees only elements, so a wrong array is replaced by a text that says what it is. */
final class ToArray {
    private static final Integer FILLER = -1;

    private ToArray() {}

    static Object named(String form, Collection<Object> subject) {
        return switch (form) {
            case "generator" -> ofType(Integer[].class, subject.toArray(Integer[]::new));
            case "overwritten" -> afterOverwriting(subject);
            case "nullGenerator" -> new Reply.Elements(subject.toArray((IntFunction<Object[]>) null));
            default -> new Reply.Elements(subject.toArray((Object[]) null));
        };
    }

    /** Where the elements fit, it is the array passed in that has to hold them. */
    static Object into(int length, Collection<Object> subject) {
        Object[] given = new Integer[length];
        Arrays.fill(given, FILLER);
        Object[] returned = subject.toArray(given);
        boolean isCopy = returned != null && returned != given && returned.length == length;
        return isCopy ? "another array, though the one given is long enough" : ofType(Integer[].class, returned);
    }

    static Object intoStrings(int length, Collection<Object> subject) {
        Object[] strings = new String[length];
        return new Reply.Elements(subject.toArray(strings));
    }

    private static Object afterOverwriting(Collection<Object> subject) {
        Object[] first = subject.toArray();
        if (first == null || first.getClass() != Object[].class) {
            return ofType(Object[].class, first);
        }
        Arrays.fill(first, FILLER);
        return new Reply.Elements(subject.toArray());
    }

    private static Object ofType(Class<?> type, Object[] array) {
        return array == null || array.getClass() == type ? new Reply.Elements(array) : "an array of type " + array.getClass().getSimpleName();
    }
}
