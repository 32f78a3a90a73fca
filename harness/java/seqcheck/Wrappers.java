package seqcheck;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** The JDK's wrappers and views that have names of their own. */
final class Wrappers {
    static final String NAMES = "asList, ListOf, emptyList, singletonList, unmodifiableList, unmodifiableMap, synchronizedList, "
            + "checkedList, subList, reversed, asLifoQueue, descendingSet, keySet, sortedKeySet and values";

    private Wrappers() {}

    private static Map<Object, Object> keyed(Map<Object, Object> map, List<Object> keys) {
        keys.forEach(key -> map.put(key, key));
        return map;
    }

    private static String keyedSource(String map) {
        return "Map<Integer, Integer> map = new " + map + "<>();\ninit.forEach(key -> map.put(key, key));\nsubject = map.keySet();";
    }

    /** Sets the recipe up for the wrapper of this name, and says whether there is one. */
    @SuppressWarnings("unchecked")
    static boolean use(Recipe recipe, String name) throws Recipe.Unusable {
        String list = "list nulls fail-fast";
        String readOnly = "list nulls unmodifiable best-effort";
        switch (name) {
            case "asList" -> recipe.wrap("list nulls fixed-size best-effort", "Arrays.asList(init.toArray(new Integer[0]))",
                    init -> Arrays.asList(init.toArray()));
            case "ListOf" -> recipe.wrap("list unmodifiable best-effort", "List.of(init.toArray(new Integer[0]))",
                    init -> List.of(init.toArray()));
            case "emptyList" -> {
                recipe.largest = 0;
                recipe.wrap(readOnly, "Collections.emptyList()", init -> Collections.emptyList());
            }
            case "singletonList" -> {
                recipe.smallest = 1;
                recipe.largest = 1;
                recipe.wrap(readOnly, "Collections.singletonList(init.get(0))", init -> Collections.singletonList(init.get(0)));
            }
            case "unmodifiableList" -> recipe.wrap(readOnly, "Collections.unmodifiableList(backing = init)",
                    init -> Collections.unmodifiableList((List<Object>) (recipe.backing = init)));
            case "unmodifiableMap" -> recipe.wrap("map nulls null-values unmodifiable best-effort", "Collections.unmodifiableMap(behindMap = entries(init))",
                    init -> Collections.unmodifiableMap((Map<Object, Object>) (recipe.backing = Content.entries(init))));
            case "synchronizedList" -> recipe.wrap(list, "Collections.synchronizedList(init)", Collections::synchronizedList);
            case "checkedList" -> recipe.wrap("list nulls checked fail-fast", "Collections.checkedList(init, Integer.class)",
                    init -> Collections.checkedList((List<Integer>) (List<?>) init, Integer.class));
            case "subList" -> recipe.wrap(list, "init.add(0, -1);\ninit.add(-1);\nsubject = init.subList(1, init.size() - 1);", init -> {
                init.add(0, -1);
                init.add(-1);
                return init.subList(1, init.size() - 1);
            });
            case "reversed" -> {
                if (Runtime.version().feature() < 21) {
                    throw new Recipe.Unusable("reversed() needs Java 21 or later; pass such a JDK with --java");
                }
                recipe.wrap(list, "Collections.reverse(init);\nsubject = init.reversed();", init -> {
                    Collections.reverse(init);
                    return List.class.getMethod("reversed").invoke(init);
                });
            }
            case "asLifoQueue" -> recipe.wrap("queue lifo best-effort", "Collections.asLifoQueue(new ArrayDeque<>(init))",
                    init -> Collections.asLifoQueue(new ArrayDeque<>(init)));
            case "descendingSet" -> recipe.wrap("set sorted descending fail-fast", "new TreeSet<>(init).descendingSet()",
                    init -> new TreeSet<>(init).descendingSet());
            case "keySet" -> recipe.wrap("set unordered nulls no-add fail-fast", keyedSource("HashMap"),
                    init -> keyed(new HashMap<>(), init).keySet());
            case "sortedKeySet" -> recipe.wrap("set sorted no-add fail-fast", keyedSource("TreeMap"),
                    init -> keyed(new TreeMap<>(), init).keySet());
            case "values" -> recipe.wrap("collection nulls no-add fail-fast",
                    "Map<Integer, Integer> map = new LinkedHashMap<>();\ninit.forEach(value -> map.put(map.size(), value));\nsubject = map.values();",
                    init -> {
                        Map<Object, Object> map = new LinkedHashMap<>();
                        init.forEach(value -> map.put(map.size(), value));
                        return map.values();
                    });
            default -> {
                return false;
            }
        }
        return true;
    }
}
