package seqcheck;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The arguments of a map's calls, and the calls that take more than a line. */
final class MapCalls {
    private MapCalls() {}

    static Map.Entry<Object, Object> entry(Object key, Object value) {
        return new AbstractMap.SimpleImmutableEntry<>(key, value);
    }

    /** An entry may be valid only until its walk moves on, so its key and value are read at once. */
    static Object snapshot(Object element) {
        return element instanceof Map.Entry<?, ?> entry ? entry(entry.getKey(), entry.getValue()) : element;
    }

    /** Null counts as -1. */
    private static int number(Object element) {
        return element == null ? -1 : (Integer) Numbering.numberOf(element);
    }

    static Object minus(Object first, Object second) {
        return Numbering.value(Retained.of(number(first) - number(second)));
    }

    /** The number of some element other than this one. */
    private static Object altered(Object element) {
        return Retained.of(number(element) + 1);
    }

    /** The function that the step's last word names. */
    static BiFunction<Object, Object, Object> function(Calls step) {
        return switch (step.word(step.arity() - 1)) {
            case "minus" -> MapCalls::minus;
            case "null" -> (first, second) -> null;
            default -> (first, second) -> {
                throw new Calls.CallbackException();
            };
        };
    }

    /** Map's putIfAbsent takes a key whose value is null for absent, and ConcurrentMap's takes it for present. */
    static boolean isDisputed(Calls step, String key) {
        return step.recipe.takesNullValues && key.equals("Map.putIfAbsent") && step.receiver instanceof ConcurrentMap<?, ?> map
                && map.get(step.element(0)) == null && map.containsKey(step.element(0));
    }

    /** The argument of putAll. */
    @SuppressWarnings("unchecked")
    static Map<Object, Object> passed(Calls step) {
        if (step.isNull()) {
            return null;
        } else if (OwnClass.isPassedBy(step)) {
            return (Map<Object, Object>) step.ownClassArgument;
        } else if (step.arity() == 1) {
            return Content.entries(step.elements(0));
        }
        Map<Object, Object> entries = Content.entries(step.elements(0));
        boolean descends = step.word(1).equals("descending");
        // Colliding keys are of two classes, which have no natural order.
        boolean isNatural = !descends && entries.keySet().stream().map(Object::getClass).distinct().count() < 2;
        Map<Object, Object> sorted = new TreeMap<>(isNatural ? null : descends ? Calls.ORDER.reversed() : Calls.ORDER);
        sorted.putAll(entries);
        return sorted;
    }

    /** The listed keys, with the values that the receiver has for them. They are read by a walk, since a look-up may count as an access. */
    static Map<Object, Object> held(Calls step) {
        Map<Object, Object> own = new HashMap<>();
        for (Object element : step.entries().elements()) {
            own.put(((Map.Entry<?, ?>) element).getKey(), ((Map.Entry<?, ?>) element).getValue());
        }
        Map<Object, Object> held = new LinkedHashMap<>();
        List<Object> keys = step.elements(0);
        keys.forEach(key -> held.put(key, own.getOrDefault(key, Numbering.value(0))));
        if (List.of("altered", "ownClassAltered").contains(step.word(1)) && !keys.isEmpty()) {
            held.compute(keys.get(keys.size() - 1), (key, value) -> Numbering.value(altered(value)));
        }
        return held;
    }

    static Set<Object> heldEntries(Calls step) {
        Set<Object> entries = new LinkedHashSet<>();
        held(step).forEach((key, value) -> entries.add(entry(key, value)));
        return entries;
    }

    /** What the entry last returned is compared with. */
    static Object likeness(Calls step) {
        Map.Entry<Object, Object> own = step.handle.entry;
        return switch (step.word(0)) {
            case "same" -> snapshot(own);
            case "otherKey" -> entry(Numbering.key(altered(own.getKey())), own.getValue());
            case "otherValue" -> entry(own.getKey(), Numbering.value(altered(own.getValue())));
            default -> step.otherObject();
        };
    }

    /** An unmodifiable map's entries, after an attempt to write through each one that a route hands out. */
    @SuppressWarnings("unchecked")
    static Object afterSetValue(Calls step) {
        Consumer<Object> write = entry -> {
            try {
                ((Map.Entry<Object, Object>) entry).setValue(Numbering.value(-1));
            } catch (UnsupportedOperationException refused) {
                return;
            }
        };
        switch (step.word(0)) {
            case "forEach" -> step.collection().forEach(write);
            case "toArray" -> Arrays.asList(step.collection().toArray()).forEach(write);
            case "stream" -> step.collection().stream().forEach(write);
            default -> {
                if (step.receiver instanceof NavigableMap<?, ?> && !step.map().isEmpty()) {
                    NavigableMap<Object, Object> map = step.it();
                    List.of(map.firstEntry(), map.lastEntry(), map.ceilingEntry(map.firstKey()), map.floorEntry(map.lastKey())).forEach(write);
                }
            }
        }
        return step.entries();
    }
}
