package seqcheck;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One argument of a constructor or factory, as it is written in a subject's name. */
record Literal(String text) {
    /** A literal as one type of parameter takes it. Of two overloads, the one whose arguments cost less is chosen. */
    record Argument(Object value, String source, int cost) {}

    /** Stands for the starting content. */
    static final Literal CONTENT = new Literal("content");

    private static final Pattern NEXT = Pattern.compile("\\s*(\"[^\"\\\\\\p{Cntrl}]*\"|'[^'\\\\\\p{Cntrl}]'|[-+\\w.]+)\\s*(,(?!\\s*$)|$)");
    private static final List<Class<?>> WIDENING = List.of(int.class, long.class, float.class, double.class);

    /** @param list what stands between the parentheses */
    static List<Literal> parse(String list) throws Recipe.Unusable {
        List<Literal> literals = new ArrayList<>();
        Matcher next = NEXT.matcher(list);
        for (int at = 0; at < list.length() && !list.isBlank(); at = next.end()) {
            if (!next.region(at, list.length()).lookingAt()) {
                throw new Recipe.Unusable("cannot read the argument at `" + list.substring(at).strip() + "`; write a number, true, false, null, "
                        + "a \"text\" or 'c' with no escapes, an enum's constant, naturalOrder, reverseOrder or content");
            }
            literals.add(new Literal(next.group(1)));
        }
        return literals;
    }

    /** Null if a parameter of this type cannot take it. */
    Argument as(Class<?> type) {
        if (text.equals("null")) {
            return type.isPrimitive() ? null : new Argument(null, "(" + Maker.sourceName(type) + ") null", 1);
        } else if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants()).filter(constant -> ((Enum<?>) constant).name().equals(text))
                    .map(constant -> new Argument(constant, Maker.sourceName(type) + "." + text, 0)).findAny().orElse(null);
        } else if (type == Comparator.class && text.matches("naturalOrder|reverseOrder")) {
            Comparator<Integer> order = text.equals("naturalOrder") ? Comparator.naturalOrder() : Comparator.reverseOrder();
            return new Argument(order, "(Comparator) Comparator." + text + "()", 0);
        }
        Object value = value();
        if (value == null) {
            return null;
        }
        Class<?> own = MethodType.methodType(value.getClass()).unwrap().returnType();
        int widened = WIDENING.contains(own) ? WIDENING.indexOf(type) - WIDENING.indexOf(own) : -1;
        int cost = own == type ? 0 : widened > 0 ? widened : type.isInstance(value) ? WIDENING.size() : -1;
        return cost < 0 ? null : new Argument(value, source(value), cost);
    }

    /** Null for a word that is no literal by itself. */
    private Object value() {
        String digits = text.replace("_", "");
        try {
            if (text.startsWith("\"")) {
                return text.substring(1, text.length() - 1);
            } else if (text.startsWith("'")) {
                return text.charAt(1);
            } else if (text.matches("true|false")) {
                return Boolean.valueOf(text);
            } else if (digits.matches("[-+]?\\d+")) {
                return Integer.valueOf(digits);
            } else if (digits.matches("[-+]?\\d+[lL]")) {
                return Long.valueOf(digits.substring(0, digits.length() - 1));
            } else if (!digits.matches("[-+.\\d].*\\d[fFdD]?|\\d[fFdD]")) {
                return null;
            }
            return digits.matches(".*[fF]") ? (Object) Float.valueOf(digits) : (Object) Double.valueOf(digits);
        } catch (NumberFormatException malformed) {
            return null;
        }
    }

    private String source(Object value) {
        if (value instanceof Number) {
            return value + (value instanceof Long ? "L" : value instanceof Float ? "f" : "");
        }
        // An exporter fills in words that start with `$`.
        StringBuilder escaped = new StringBuilder();
        text.chars().forEach(next -> escaped.append(next > '~' || next == '$' ? String.format("\\u%04x", next) : Character.toString(next)));
        return escaped.toString();
    }
}
