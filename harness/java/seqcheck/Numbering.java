package seqcheck;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;

/** Turns the numbers of a trace into what the subject holds, and back. A collection's elements count as keys. */
final class Numbering {
    /** A driver has one subject, so these are set once. */
    static ElementType keys = ElementType.INTEGER;
    static ElementType values = ElementType.INTEGER;

    private Numbering() {}

    /** Goes by the declared types, and notes what their numbers stand for. */
    static void adopt(DeclaredTypes declared, List<String> notes) {
        keys = declared.keys();
        values = declared.values();
        if (keys != ElementType.INTEGER) {
            notes.add(legend(!declared.isMap() ? "elements" : keys == values ? "keys and values" : "keys", keys));
        }
        if (values != ElementType.INTEGER && values != keys) {
            notes.add(legend("values", values));
        }
    }

    private static String legend(String role, ElementType type) {
        return "its " + role + " are " + type.boxed.getSimpleName() + "s, written as numbers: " + type.legend;
    }

    /** Whether each number stands for itself. */
    static boolean isPlain() {
        return keys == ElementType.INTEGER && values == ElementType.INTEGER;
    }

    /** Anything but an Integer, such as null or an element that is converted already, is left as it is. */
    static Object as(ElementType type, Object number) {
        return type != ElementType.INTEGER && number instanceof Integer plain ? Retained.of(type.of(plain)) : number;
    }

    static Object key(Object number) {
        return as(keys, number);
    }

    static Object value(Object number) {
        return as(values, number);
    }

    /** A new list. */
    static List<Object> keys(List<?> numbers) {
        List<Object> elements = new ArrayList<>(numbers);
        if (keys != ElementType.INTEGER) {
            elements.replaceAll(Numbering::key);
        }
        return elements;
    }

    /** The number of a key or a value. Any other object is left as it is. */
    static Object numberOf(Object object) {
        return values.numberOf(keys.numberOf(object));
    }

    /** A call's outcome, with numbers in place of its keys and values. */
    static Object numbered(Object outcome) {
        if (isPlain()) {
            return outcome;
        } else if (outcome instanceof Reply.Elements walk) {
            return walk.elements() == null ? walk : new Reply.Elements(allNumbered(walk.elements()));
        } else if (outcome instanceof Reply.Entries walk) {
            return new Reply.Entries(allNumbered(walk.entries()));
        }
        return outcome instanceof AbstractMap.SimpleImmutableEntry<?, ?> entry
                ? MapCalls.entry(numberOf(entry.getKey()), numberOf(entry.getValue())) : numberOf(outcome);
    }

    static Object[] allNumbered(Object[] objects) {
        Object[] numbered = new Object[objects.length];
        for (int index = 0; index < objects.length; index++) {
            numbered[index] = numbered(objects[index]);
        }
        return numbered;
    }

    /** Whether it is of a type that the subject is given, with or without a number. */
    static boolean isOfGivenType(Object object) {
        return keys.boxed.isInstance(object) || values.boxed.isInstance(object);
    }

    /** For an outcome that has no number. */
    static String describe(Object object) {
        if (!isPlain() && object instanceof AbstractMap.SimpleImmutableEntry<?, ?> entry) {
            return "an entry with " + describe(entry.getKey() == null || entry.getKey() instanceof Integer ? entry.getValue() : entry.getKey());
        }
        return isOfGivenType(object) ? "the " + object.getClass().getSimpleName() + " '" + object + "'" : "an instance of " + object.getClass().getName();
    }
}
