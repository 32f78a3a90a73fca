package seqcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Works out the profile words that only a map or a sorted set has. */
final class KeyedProfiles {
    /** A value that no key of a sample has. */
    private final Object value = Numbering.value(7);
    private final Trials trials;
    private final List<Object> sample;

    KeyedProfiles(Trials trials) {
        this.trials = trials;
        this.sample = trials.sample();
    }

    private Object thrownBy(List<Object> content, Consumer<Map<Object, Object>> write) {
        return trials.thrownBy(content, keys -> write.accept(((MapKeys) keys).map));
    }

    /** The keys of the sample after these calls, or what was thrown. */
    private Object keysAfter(Consumer<Map<Object, Object>> calls) {
        return trials.attempt(sample, keys -> {
            calls.accept(((MapKeys) keys).map);
            return Arrays.asList(keys.toArray());
        });
    }

    /** Whether the call changes the order of the sample, and nothing else. */
    private boolean reorders(Consumer<Map<Object, Object>> call) {
        return trials.held(sample) instanceof List<?> before && keysAfter(call) instanceof List<?> after
                && !after.equals(before) && after.size() == before.size() && after.containsAll(before);
    }

    /** The calls that LinkedHashMap counts as an access to the sample's second key. */
    private Stream<Consumer<Map<Object, Object>>> accesses() {
        Object key = sample.get(1);
        return Stream.of(map -> map.get(key), map -> map.getOrDefault(key, value), map -> map.put(key, value),
                map -> map.putIfAbsent(key, value), map -> map.replace(key, value));
    }

    /** Those that it does not. */
    private Stream<Consumer<Map<Object, Object>>> mereLooks() {
        Object key = sample.get(1);
        return Stream.of(map -> map.containsKey(key), map -> map.remove(key, value), map -> map.replace(key, value, value),
                map -> map.entrySet().contains(Map.entry(key, value)));
    }

    /** For a LinkedHashMap, whose constructor chooses between its two orders. */
    String linkedOrder() {
        return trials.is(LinkedHashMap.class) && sample.size() > 2 && accesses().filter(this::reorders).count() > 2 ? "access-order" : "";
    }

    /** The order of a map that has no comparator. */
    Profiles.Guess order(boolean keepsInsertionOrder) {
        if (trials.is(LinkedHashMap.class) && keepsInsertionOrder) {
            return new Profiles.Guess(linkedOrder(), linkedOrder());
        } else if (sample.size() < 3) {
            return new Profiles.Guess("unordered", "unordered");
        }
        List<Object> moved = new ArrayList<>(sample);
        moved.add(moved.remove(1));
        if (reorders(map -> map.get(sample.get(1)))) {
            boolean isAsLinked = keepsInsertionOrder && accesses().map(this::keysAfter).allMatch(moved::equals) && mereLooks().noneMatch(this::reorders);
            return new Profiles.Guess(isAsLinked ? "access-order" : "unordered access-order", "unordered access-order");
        }
        // An array that fills a gap with its last entry keeps insertion order only until a removal.
        Object reinserted = keysAfter(map -> map.put(sample.get(1), map.remove(sample.get(1))));
        boolean keepsIt = keepsInsertionOrder && (reinserted instanceof Throwable || moved.equals(reinserted))
                && !reorders(map -> map.put(sample.get(1), value));
        return new Profiles.Guess(keepsIt ? "" : "unordered", keepsIt && trials.is(Interfaces.SEQUENCED_MAP) ? "" : "unordered");
    }

    String nullValues() {
        List<Object> start = sample.subList(0, Math.max(0, sample.size() - 1));
        Object key = Numbering.key(1);
        List<Object> thrown = Stream.<Consumer<Map<Object, Object>>>of(map -> map.put(key, null), map -> map.putIfAbsent(key, null),
                map -> map.putAll(Collections.singletonMap(key, null)), map -> map.replace(start.get(0), null)).map(route -> thrownBy(start, route)).toList();
        long stored = thrown.stream().filter(Objects::isNull).count();
        return stored > 0 && stored >= thrown.stream().filter(NullPointerException.class::isInstance).count() ? "null-values"
                : thrown.stream().anyMatch(IllegalArgumentException.class::isInstance) ? "maybe-nulls" : "";
    }

    /** A map that has an inverse cannot give two keys one value. */
    String distinctValues() {
        return Stream.of("inverse", "inverseBidiMap").anyMatch(name -> trials.ask(List.of(), name) instanceof Map) ? "distinct-values" : "";
    }

    /** Cutting a range to fit is a design if both ends do it, and a fault if only one does. */
    String clampsRanges() {
        if (!trials.is(SortedSet.class) || !(trials.held(sample) instanceof List<?> keys) || keys.size() < 4) {
            return "";
        }
        return trials.attempt(sample, subject -> {
            List<Collection<?>> widened;
            if (subject instanceof MapKeys own && own.map instanceof SortedMap<Object, Object> map) {
                widened = List.of(map.headMap(keys.get(2)).headMap(keys.get(3)).keySet(), map.tailMap(keys.get(2)).tailMap(keys.get(1)).keySet());
            } else {
                SortedSet<Object> set = (SortedSet<Object>) subject;
                widened = List.of(set.headSet(keys.get(2)).headSet(keys.get(3)), set.tailSet(keys.get(2)).tailSet(keys.get(1)));
            }
            return widened.stream().allMatch(view -> view.size() == 2);
        }).equals(true) ? "clamps-ranges" : "";
    }
}
