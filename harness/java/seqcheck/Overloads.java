package seqcheck;

import java.util.List;
import java.util.stream.Stream;

/** The overloads that a greeting has to list in full. CallTable and Calls tell them apart by their arguments. */
final class Overloads {
    private static final String KINDS = "linkedList|set|collection";

    private static final List<String> SIGNATURES = List.of(
            "Collection.addAll(values, " + KINDS + ")",
            "Collection.addAll(null)",
            "Collection.containsAll(probes, " + KINDS + ")",
            "Collection.containsAll(itself)",
            "Collection.containsAll(null)",
            "Collection.forEach(null)",
            "Collection.removeAll(probes, " + KINDS + ")",
            "Collection.removeAll(null)",
            "Collection.removeIf(null)",
            "Collection.retainAll(probes, " + KINDS + ")",
            "Collection.retainAll(itself)",
            "Collection.retainAll(null)",
            "Collection.toArray(generator)",
            "Collection.toArray(overwritten)",
            "Collection.toArray(count, strings)",
            "Collection.toArray(null|nullGenerator)",
            "Iterator.forEachRemaining(null)",
            "List.addAll(position, values, " + KINDS + ")",
            "List.addAll(position, null)",
            "List.equals(probes, " + KINDS + ")",
            "List.replaceAll(null)",
            "List.sort(null|parity)",
            "Map.equals(itself|null|object)",
            "Map.forEach(null)",
            "Map.merge(key, null)",
            "Map.putAll(values, sorted|descending)",
            "Map.putAll(null)",
            "Map.remove(key, mapped)",
            "Map.replace(key, mapped, mapped)",
            "Map.replaceAll(null)",
            "Set.equals(probes, " + KINDS + ")",
            "Spliterator.forEachRemaining(null)",
            "Spliterator.tryAdvance(null)");

    private static final List<String> OF_OWN_CLASS = List.of(
            "Collection.addAll(values, ownClass)",
            "Collection.containsAll(probes, ownClass)",
            "Collection.removeAll(probes, ownClass)",
            "Collection.retainAll(probes, ownClass)",
            "List.addAll(position, values, ownClass)",
            "List.equals(probes, ownClass)",
            "Map.equals(probes, ownClass|ownClassAltered)",
            "Map.putAll(values, ownClass)",
            "Set.equals(probes, ownClass)");

    private Overloads() {}

    static List<String> of(List<String> keys, boolean withOwnClass) {
        return Stream.concat(SIGNATURES.stream(), withOwnClass ? OF_OWN_CLASS.stream() : Stream.empty())
                .filter(signature -> keys.contains(signature.substring(0, signature.indexOf('(')))).toList();
    }
}
