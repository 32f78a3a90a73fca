package seqcheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Works out which of the optional writes a subject supports, by making each one. */
final class Writes {
    private enum Effect { GROWS, SHRINKS, REPLACES }

    private record Write(Effect effect, String key, Object... arguments) {}

    /** An element that the sample holds, and one that it does not. */
    private static final int HELD = 40;
    private static final int NEW = 50;
    private static final int SUBJECT = 0;
    private static final int ITERATOR = 1;
    private static final int WALK_LIMIT = 1000;

    private final Trials trials;
    private final List<Write> writes = new ArrayList<>();

    Writes(Trials trials) {
        this.trials = trials;
        if (trials.is(Map.class)) {
            addThoseOfMaps();
        } else {
            addThoseOfCollections();
        }
    }

    private void addThoseOfMaps() {
        add(Effect.GROWS, "Map.put Map.putIfAbsent", NEW, NEW);
        // The sample comes first so that the new key gets a value of its own, as a bidirectional map needs.
        add(Effect.GROWS, "Map.putAll", Stream.concat(trials.sample().stream(), Stream.of(NEW)).toList());
        add(Effect.GROWS, "Map.computeIfAbsent Map.compute", NEW, "minus");
        add(Effect.GROWS, "Map.merge", NEW, NEW, "minus");
        add(Effect.SHRINKS, "Map.clear Iterator.remove NavigableMap.pollFirstEntry NavigableMap.pollLastEntry");
        add(Effect.SHRINKS, "Map.remove", HELD);
        add(Effect.SHRINKS, "Map.computeIfPresent", HELD, "null");
        add(Effect.REPLACES, "Map.replace", HELD, NEW);
        add(Effect.REPLACES, "Map.replaceAll", "minus");
        add(Effect.REPLACES, "Entry.setValue", NEW);
        if (!trials.is(SortedSet.class)) {
            add(Effect.GROWS, "SequencedMap.putFirst SequencedMap.putLast", NEW, NEW);
            add(Effect.SHRINKS, "SequencedMap.pollFirstEntry SequencedMap.pollLastEntry");
        }
    }

    private void addThoseOfCollections() {
        add(Effect.GROWS, "Collection.add Queue.offer List.addFirst List.addLast Deque.addFirst Deque.addLast Deque.offerFirst "
                + "Deque.offerLast Deque.push Stack.push ListIterator.add", NEW);
        add(Effect.GROWS, "Collection.addAll", List.of(NEW));
        add(Effect.GROWS, "List.add", 0, NEW);
        add(Effect.GROWS, "List.addAll", 0, List.of(NEW));
        add(Effect.SHRINKS, "Collection.clear Queue.poll Queue.remove List.removeFirst List.removeLast Deque.removeFirst "
                + "Deque.removeLast Deque.pollFirst Deque.pollLast Deque.pop Stack.pop Iterator.remove NavigableSet.pollFirst NavigableSet.pollLast");
        add(Effect.SHRINKS, "Collection.removeValue Deque.removeFirstOccurrence Deque.removeLastOccurrence", HELD);
        add(Effect.SHRINKS, "Collection.removeAll", List.of(HELD));
        add(Effect.SHRINKS, "Collection.retainAll", List.of(NEW));
        add(Effect.SHRINKS, "Collection.removeIf", "even");
        add(Effect.SHRINKS, "List.remove", 0);
        add(Effect.REPLACES, "List.set", 0, NEW);
        add(Effect.REPLACES, "List.replaceAll", "inc");
        add(Effect.REPLACES, "List.sort", "natural");
        add(Effect.REPLACES, "ListIterator.set", NEW);
        if (trials.is(Set.class) && !trials.is(SortedSet.class)) {
            add(Effect.GROWS, "SequencedCollection.addFirst SequencedCollection.addLast", NEW);
            add(Effect.SHRINKS, "SequencedCollection.removeFirst SequencedCollection.removeLast");
        }
    }

    private void add(Effect effect, String keys, Object... arguments) {
        for (String key : keys.split(" ")) {
            if (CallTable.has(trials.type, key)) {
                writes.add(new Write(effect, key, arguments));
            }
        }
    }

    /** The profile words for the writes that are refused. Under `snapshot`, an iterator's are refused anyway. */
    Profiles.Guess infer(boolean snapshot) {
        if (trials.sample().isEmpty()) {
            // With no element to remove or replace, only adding can be tried.
            return new Profiles.Guess(isRefused(writes.get(0), null) ? "no-add optional-writes" : "", "");
        }
        writes.removeIf(write -> snapshot && openerFor(write) != null);
        List<Write> refused = writes.stream().filter(write -> isRefused(write, openerFor(write))).toList();
        int accepted = writes.size() - refused.size();
        if (trials.recipe.isNamedUnmodifiable(trials.type) && accepted <= writes.size() / 3) {
            return new Profiles.Guess("unmodifiable", "unmodifiable");
        }
        // No other word lets a map refuse a key with IllegalArgumentException, so any write that gets through is a fault.
        if (trials.is(Map.class) && thrownBy(writes.get(0), null) instanceof IllegalArgumentException
                && refused.stream().anyMatch(write -> write.key.equals("Map.remove"))) {
            return new Profiles.Guess("fixed-size", "fixed-size");
        }
        Predicate<Predicate<Effect>> refusesJust = effects -> !refused.isEmpty()
                && writes.stream().allMatch(write -> effects.test(write.effect) == refused.contains(write));
        // A wrapper that lets a single write of many through has more likely forgotten it than chosen it.
        if (accepted <= (Interfaces.isBare(trials.type) ? 0 : 1) && refused.contains(writes.get(0))) {
            return new Profiles.Guess("unmodifiable", "");
        } else if (refusesJust.test(effect -> effect == Effect.GROWS)) {
            return new Profiles.Guess("no-add", "");
        } else if (refusesJust.test(effect -> effect != Effect.REPLACES)) {
            return new Profiles.Guess("fixed-size", "");
        }
        Write remove = new Write(Effect.SHRINKS, "Iterator.remove");
        boolean iteratorsDiffer = List.of("List.listIterator", "Deque.descendingIterator", "NavigableSet.descendingIterator", "Map.keySet", "Map.values").stream()
                .filter(opener -> CallTable.has(trials.type, opener) && trials.is(Map.class) == opener.startsWith("Map."))
                .anyMatch(opener -> isRefused(remove, opener) != isRefused(remove, "Iterable.iterator"));
        List<String> keys = refused.stream().map(Write::key).filter(key -> !(iteratorsDiffer && key.equals(remove.key))).toList();
        return new Profiles.Guess((keys.isEmpty() ? "" : "unsupported=" + String.join(",", keys)) + (iteratorsDiffer ? " optional-writes" : ""), "");
    }

    private static String openerFor(Write write) {
        return write.key.startsWith("ListIterator.") ? "List.listIterator" : write.key.matches("Iterator.*|Entry.*") ? "Iterable.iterator" : null;
    }

    private boolean isRefused(Write write, String opener) {
        Throwable thrown = thrownBy(write, opener);
        return thrown instanceof UnsupportedOperationException
                || (thrown instanceof IllegalArgumentException && trials.is(Map.class) && write.effect == Effect.GROWS);
    }

    /** @param opener the call that opens the iterator to write through, or a map's view that has it; null to write to the subject itself */
    private Throwable thrownBy(Write write, String opener) {
        Calls calls = new Calls(trials.recipe, WALK_LIMIT);
        calls.fill(new ArrayList<>(trials.sample()));
        if (opener != null) {
            calls.perform(List.of(ITERATOR, SUBJECT, opener));
            if (opener.startsWith("Map.")) {
                calls.perform(List.of(ITERATOR, ITERATOR, "Iterable.iterator"));
            }
            calls.perform(List.of(SUBJECT, ITERATOR, "Iterator.next"));
        }
        List<Object> step = new ArrayList<>(List.of(SUBJECT, opener == null ? SUBJECT : ITERATOR, write.key));
        step.addAll(List.of(write.arguments));
        return calls.perform(step) instanceof Reply.Thrown thrown ? thrown.cause() : null;
    }
}
