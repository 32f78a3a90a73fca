package seqcheck;

import static seqcheck.CallTable.does;
import static seqcheck.CallTable.gives;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import seqcheck.Calls.Shows;

/** The line that makes each call of a map, an entry, or a sorted or sequenced set. */
final class KeyedTable {
    private KeyedTable() {}

    static void fill() {
        maps();
        entries();
        sortedSets();
        sortedMaps();
        sequenced();
    }

    private static void maps() {
        Class<?> type = Map.class;
        gives(type, "Map.size", s -> s.map().size());
        gives(type, "Map.isEmpty", s -> s.map().isEmpty());
        gives(type, "Map.get", s -> s.map().get(s.element(0)));
        gives(type, "Map.containsKey", s -> s.map().containsKey(s.element(0)));
        gives(type, "Map.put", s -> s.map().put(s.element(0), s.value(1)));
        gives(type, "Map.remove", s -> s.arity() == 1 ? s.map().remove(s.element(0)) : s.map().remove(s.element(0), s.value(1)));
        does(type, "Map.clear", s -> s.map().clear());
        gives(type, "Map.containsValue", s -> s.map().containsValue(s.value(0)));
        does(type, "Map.putAll", s -> s.map().putAll(MapCalls.passed(s)));
        gives(type, "Map.keySet", s -> s.bind(s.map().keySet(), Shows.ELEMENTS));
        gives(type, "Map.values", s -> s.bind(s.map().values(), Shows.VALUES));
        gives(type, "Map.entrySet", s -> s.bind(s.map().entrySet()));
        gives(type, "Map.getOrDefault", s -> s.map().getOrDefault(s.element(0), s.value(1)));
        gives(type, "Map.putIfAbsent", s -> s.map().putIfAbsent(s.element(0), s.value(1)));
        gives(type, "Map.replace", s ->
                s.arity() == 2 ? s.map().replace(s.element(0), s.value(1)) : s.map().replace(s.element(0), s.value(1), s.value(2)));
        gives(type, "Map.computeIfAbsent", s -> s.map().computeIfAbsent(s.element(0), key -> MapCalls.function(s).apply(key, null)));
        gives(type, "Map.computeIfPresent", s -> s.map().computeIfPresent(s.element(0), MapCalls.function(s)));
        gives(type, "Map.compute", s -> s.map().compute(s.element(0), MapCalls.function(s)));
        gives(type, "Map.merge", s -> s.arity() == 2 ? s.map().merge(s.element(0), Numbering.value(0), null) : s.map().merge(s.element(0), s.value(1), MapCalls.function(s)));
        gives(type, "Map.forEach", s -> s.walked(action -> s.map().forEach(action == null ? null : (key, value) -> action.accept(MapCalls.entry(key, value)))));
        does(type, "Map.replaceAll", s -> s.map().replaceAll(s.isNull() ? null : (key, value) -> {
            s.runHook();
            return MapCalls.minus(key, value);
        }));
        gives(type, "Map.equals", s -> s.receiver.equals(s.arity() == 1 ? s.otherObject() : OwnClass.isPassedBy(s) ? s.ownClassArgument : MapCalls.held(s)));
        gives(type, "Map.hashCode", Hashes::ofReceiver);
        gives(type, "Map.toString", Calls::text);
        gives(type, "Map.afterSetValue", MapCalls::afterSetValue);
    }

    private static void entries() {
        Class<?> type = Map.class;
        gives(type, "Entry.setValue", s -> s.handle.entry == null ? Reply.UNOFFERED : s.handle.entry.setValue(s.value(0)));
        gives(type, "Entry.getValue", s -> s.handle.entry == null ? Reply.UNOFFERED : s.handle.entry.getValue());
        gives(type, "Entry.entryEquals", s -> s.handle.entry == null ? Reply.UNOFFERED : s.handle.entry.equals(MapCalls.likeness(s)));
        gives(type, "Entry.entryHashCode", s -> s.handle.entry == null ? Reply.UNOFFERED : Hashes.ofEntry(s.handle.entry));
        gives(type, "EntrySet.contains", s -> s.collection().contains(MapCalls.entry(s.element(0), s.value(1))));
        gives(type, "EntrySet.remove", s -> s.collection().remove(MapCalls.entry(s.element(0), s.value(1))));
        gives(type, "EntrySet.add", s -> s.collection().add(MapCalls.entry(s.element(0), s.value(1))));
        gives(type, "EntrySet.containsAll", s -> s.collection().containsAll(MapCalls.heldEntries(s)));
        gives(type, "EntrySet.removeAll", s -> s.collection().removeAll(MapCalls.heldEntries(s)));
        gives(type, "EntrySet.retainAll", s -> s.collection().retainAll(MapCalls.heldEntries(s)));
        gives(type, "EntrySet.equals", s -> s.receiver.equals(MapCalls.heldEntries(s)));
    }

    private static void sortedSets() {
        Class<?> type = SortedSet.class;
        gives(type, "SortedSet.first", s -> sortedSet(s).first());
        gives(type, "SortedSet.last", s -> sortedSet(s).last());
        gives(type, "SortedSet.comparator", s -> Orders.sign(sortedSet(s).comparator()));
        gives(type, "SortedSet.addAll", s -> sortedSet(s).addAll(s.passed(0)));
        gives(type, "SortedSet.containsAll", s -> sortedSet(s).containsAll(s.passed(0)));
        gives(type, "SortedSet.removeAll", s -> sortedSet(s).removeAll(s.passed(0)));
        gives(type, "SortedSet.retainAll", s -> sortedSet(s).retainAll(s.passed(0)));
        gives(type, "SortedSet.equals", s -> s.receiver.equals(s.passed(0)));
        gives(type, "SortedSet.headSet", s -> s.bind(sortedSet(s).headSet(s.element(0))));
        gives(type, "SortedSet.tailSet", s -> s.bind(sortedSet(s).tailSet(s.element(0))));
        gives(type, "SortedSet.subSet", s -> s.bind(sortedSet(s).subSet(s.element(0), s.element(1))));

        type = NavigableSet.class;
        gives(type, "NavigableSet.lower", s -> set(s).lower(s.element(0)));
        gives(type, "NavigableSet.floor", s -> set(s).floor(s.element(0)));
        gives(type, "NavigableSet.ceiling", s -> set(s).ceiling(s.element(0)));
        gives(type, "NavigableSet.higher", s -> set(s).higher(s.element(0)));
        gives(type, "NavigableSet.pollFirst", s -> set(s).pollFirst());
        gives(type, "NavigableSet.pollLast", s -> set(s).pollLast());
        gives(type, "NavigableSet.descendingIterator", s -> s.bind(set(s).descendingIterator()));
        gives(type, "NavigableSet.descendingSet", s -> s.bind(set(s).descendingSet()));
        gives(type, "NavigableSet.headSet", s -> s.bind(set(s).headSet(s.element(0), isInclusive(s))));
        gives(type, "NavigableSet.tailSet", s -> s.bind(set(s).tailSet(s.element(0), isInclusive(s))));
        gives(type, "NavigableSet.subSet", s -> s.bind(set(s).subSet(s.element(0), hasStart(s), s.element(1), hasEnd(s))));
    }

    private static void sortedMaps() {
        Class<?> type = SortedMap.class;
        gives(type, "SortedMap.firstKey", s -> sortedMap(s).firstKey());
        gives(type, "SortedMap.lastKey", s -> sortedMap(s).lastKey());
        gives(type, "SortedMap.comparator", s -> Orders.sign(sortedMap(s).comparator()));
        gives(type, "SortedMap.headMap", s -> s.bind(sortedMap(s).headMap(s.element(0))));
        gives(type, "SortedMap.tailMap", s -> s.bind(sortedMap(s).tailMap(s.element(0))));
        gives(type, "SortedMap.subMap", s -> s.bind(sortedMap(s).subMap(s.element(0), s.element(1))));

        type = NavigableMap.class;
        gives(type, "NavigableMap.firstEntry", s -> map(s).firstEntry());
        gives(type, "NavigableMap.lastEntry", s -> map(s).lastEntry());
        gives(type, "NavigableMap.lowerKey", s -> map(s).lowerKey(s.element(0)));
        gives(type, "NavigableMap.floorKey", s -> map(s).floorKey(s.element(0)));
        gives(type, "NavigableMap.ceilingKey", s -> map(s).ceilingKey(s.element(0)));
        gives(type, "NavigableMap.higherKey", s -> map(s).higherKey(s.element(0)));
        gives(type, "NavigableMap.lowerEntry", s -> map(s).lowerEntry(s.element(0)));
        gives(type, "NavigableMap.floorEntry", s -> map(s).floorEntry(s.element(0)));
        gives(type, "NavigableMap.ceilingEntry", s -> map(s).ceilingEntry(s.element(0)));
        gives(type, "NavigableMap.higherEntry", s -> map(s).higherEntry(s.element(0)));
        gives(type, "NavigableMap.pollFirstEntry", s -> map(s).pollFirstEntry());
        gives(type, "NavigableMap.pollLastEntry", s -> map(s).pollLastEntry());
        gives(type, "NavigableMap.descendingMap", s -> s.bind(map(s).descendingMap()));
        gives(type, "NavigableMap.navigableKeySet", s -> s.bind(map(s).navigableKeySet(), Shows.ELEMENTS));
        gives(type, "NavigableMap.descendingKeySet", s -> s.bind(map(s).descendingKeySet(), Shows.ELEMENTS));
        gives(type, "NavigableMap.headMap", s -> s.bind(map(s).headMap(s.element(0), isInclusive(s))));
        gives(type, "NavigableMap.tailMap", s -> s.bind(map(s).tailMap(s.element(0), isInclusive(s))));
        gives(type, "NavigableMap.subMap", s -> s.bind(map(s).subMap(s.element(0), hasStart(s), s.element(1), hasEnd(s))));
    }

    private static void sequenced() {
        for (Class<?> type : new Class<?>[] {Interfaces.SEQUENCED_COLLECTION, Interfaces.SEQUENCED_SET, Interfaces.SEQUENCED_MAP}) {
            for (Method method : type.getDeclaredMethods()) {
                String key = type.getSimpleName() + "." + method.getName();
                switch (method.getName()) {
                    case "getFirst", "getLast", "removeFirst", "removeLast", "firstEntry", "lastEntry", "pollFirstEntry", "pollLastEntry" ->
                            gives(type, key, s -> method.invoke(s.receiver));
                    case "addFirst", "addLast" -> does(type, key, s -> method.invoke(s.receiver, s.element(0)));
                    case "putFirst", "putLast" -> gives(type, key, s -> method.invoke(s.receiver, s.element(0), s.value(1)));
                    case "reversed", "sequencedEntrySet" -> gives(type, key, s -> s.bind(method.invoke(s.receiver)));
                    case "sequencedKeySet" -> gives(type, key, s -> s.bind(method.invoke(s.receiver), Shows.ELEMENTS));
                    case "sequencedValues" -> gives(type, key, s -> s.bind(method.invoke(s.receiver), Shows.VALUES));
                    default -> { }
                }
            }
        }
    }

    private static SortedSet<Object> sortedSet(Calls step) {
        return step.it();
    }

    private static NavigableSet<Object> set(Calls step) {
        return step.it();
    }

    private static SortedMap<Object, Object> sortedMap(Calls step) {
        return step.it();
    }

    private static NavigableMap<Object, Object> map(Calls step) {
        return step.it();
    }

    private static boolean isInclusive(Calls step) {
        return step.word(1).equals("inclusive");
    }

    private static boolean hasStart(Calls step) {
        return step.word(2).startsWith("closed");
    }

    private static boolean hasEnd(Calls step) {
        return step.word(2).endsWith("losed");
    }
}
