package seqcheck;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.IntFunction;

/** The forms of toArray. The model sees only elements, so a wrong array is replaced by a text that says what it is. */
final class ToArray {
    private static final Integer FILLER = -1;
    private static final Object ENTRY_FILLER = Map.entry(FILLER, FILLER);

    private ToArray() {}

    static Object named(String form, Class<?> component, Collection<Object> subject) {
        return switch (form) {
            case "generator" -> ofType(component.arrayType(), subject.toArray(length -> (Object[]) Array.newInstance(component, length)));
            case "overwritten" -> afterOverwriting(subject);
            case "nullGenerator" -> new Reply.Elements(subject.toArray((IntFunction<Object[]>) null));
            default -> new Reply.Elements(subject.toArray((Object[]) null));
        };
    }

    /** Where the elements fit, it is the array passed in that has to hold them. */
    static Object into(int length, Class<?> component, ElementType elements, Collection<Object> subject) {
        Object[] given = (Object[]) Array.newInstance(component, length);
        Arrays.fill(given, component == Map.Entry.class ? ENTRY_FILLER : elements.of(FILLER));
        Object[] returned = subject.toArray(given);
        boolean isCopy = returned != null && returned != given && returned.length == length;
        if (isCopy) {
            return "another array, though the one given is long enough";
        }
        return returned == given && component == Map.Entry.class ? withoutSparePlaces(given) : ofType(component.arrayType(), returned);
    }

    /** A list of entries cannot show the null that ends them, nor the places after it. */
    private static Object withoutSparePlaces(Object[] array) {
        int count = (int) Arrays.stream(array).takeWhile(entry -> entry != null && entry != ENTRY_FILLER).count();
        boolean isRight = count == array.length || (array[count] == null && Arrays.stream(array).skip(count + 1).allMatch(spare -> spare == ENTRY_FILLER));
        return isRight ? new Reply.Elements(Arrays.copyOf(array, count)) : "an array whose spare places are wrong";
    }

    static Object intoWrongType(int length, ElementType elements, Collection<Object> subject) {
        Object[] array = elements == ElementType.STRING ? new Integer[length] : new String[length];
        return new Reply.Elements(subject.toArray(array));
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
