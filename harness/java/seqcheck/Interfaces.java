package seqcheck;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Stack;

/** The interfaces that a subject is tested through. */
final class Interfaces {
    /** These came with Java 21, and the driver is compiled for 17. There, each is a class that nothing extends. */
    static final Class<?> SEQUENCED_COLLECTION = sinceJava21("SequencedCollection");
    static final Class<?> SEQUENCED_SET = sinceJava21("SequencedSet");
    static final Class<?> SEQUENCED_MAP = sinceJava21("SequencedMap");

    /** By profile word. */
    private static final Map<String, Class<?>> NAMED = Map.of("list", List.class, "deque", Deque.class, "queue", Queue.class,
            "set", Set.class, "stack", Stack.class, "collection", Collection.class, "map", Map.class, "list-iterator", ListIterator.class);

    private Interfaces() {}

    private static Class<?> sinceJava21(String name) {
        try {
            return Class.forName("java.util." + name);
        } catch (ClassNotFoundException absent) {
            return Void.class;
        }
    }

    static boolean isMap(Class<?> type) {
        return Map.class.isAssignableFrom(type) && !Collection.class.isAssignableFrom(type);
    }

    /** Whether it is only an Iterable or an Iterator. */
    static boolean isBare(Class<?> type) {
        return !isMap(type) && !Collection.class.isAssignableFrom(type);
    }

    static boolean canBeSubject(Class<?> type) {
        return isMap(type) || Iterable.class.isAssignableFrom(type) || Iterator.class.isAssignableFrom(type);
    }

    /** Whether the type has this supertype. A map counts as having those of its key set too. */
    static boolean has(Class<?> type, Class<?> supertype) {
        Class<?> ofMap = supertype == Set.class || supertype == Collection.class ? Map.class
                : supertype == SortedSet.class ? SortedMap.class
                : supertype == NavigableSet.class ? NavigableMap.class
                : supertype == SEQUENCED_SET || supertype == SEQUENCED_COLLECTION ? SEQUENCED_MAP : supertype;
        return (isMap(type) ? ofMap : supertype).isAssignableFrom(type);
    }

    static String words(Class<?> type) {
        if (isMap(type)) {
            return "map";
        } else if (isBare(type)) {
            return has(type, ListIterator.class) ? "list-iterator" : has(type, Iterator.class) ? "iterator" : "iterable";
        }
        List<String> words = new ArrayList<>(List.of("list", "deque", "queue", "set", "stack"));
        words.removeIf(word -> !has(type, NAMED.get(word)) || (word.equals("queue") && has(type, Deque.class)));
        // No profile is both, so a list or a queue that is also a set is tested as one that holds no element twice.
        if (words.size() > 1 && words.remove("set")) {
            words.add("distinct");
        }
        return words.isEmpty() ? "collection" : String.join(" ", words);
    }

    static void check(Class<?> type, List<String> profile) throws Recipe.Unusable {
        boolean isLone = profile.contains("iterator") || profile.contains("list-iterator");
        for (String word : profile) {
            boolean suits = switch (word) {
                case "rust" -> false;
                case "iterator" -> isBare(type);
                case "iterable" -> Iterable.class.isAssignableFrom(type);
                // Of a lone iterator, `set` says only that its elements are distinct.
                default -> !NAMED.containsKey(word) || NAMED.get(word).isAssignableFrom(type) || (isLone && word.equals("set"));
            };
            if (!suits) {
                throw new Recipe.Unusable("the profile says `" + word + "`, but the class is `" + words(type) + "`");
            }
        }
    }
}
