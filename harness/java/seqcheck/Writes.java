package seqcheck;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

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
        add(Effect.GROWS, "Collection.add Queue.offer List.addFirst List.addLast Deque.addFirst Deque.addLast Deque.offerFirst "
                + "Deque.offerLast Deque.push Stack.push ListIterator.add", NEW);
        add(Effect.GROWS, "Collection.addAll", List.of(NEW));
        add(Effect.GROWS, "List.add", 0, NEW);
        add(Effect.GROWS, "List.addAll", 0, List.of(NEW));
        add(Effect.SHRINKS, "Collection.clear Queue.poll Queue.remove List.removeFirst List.removeLast Deque.removeFirst "
                + "Deque.removeLast Deque.pollFirst Deque.pollLast Deque.pop Stack.pop Iterator.remove");
        add(Effect.SHRINKS, "Collection.removeValue Deque.removeFirstOccurrence Deque.removeLastOccurrence", HELD);
        add(Effect.SHRINKS, "Collection.removeAll", List.of(HELD));
        add(Effect.SHRINKS, "Collection.retainAll", List.of(NEW));
        add(Effect.SHRINKS, "Collection.removeIf", "even");
        add(Effect.SHRINKS, "List.remove", 0);
        add(Effect.REPLACES, "List.set", 0, NEW);
        add(Effect.REPLACES, "List.replaceAll", "inc");
        add(Effect.REPLACES, "List.sort", "natural");
        add(Effect.REPLACES, "ListIterator.set", NEW);
    }

    private void add(Effect effect, String keys, Object... arguments) {
        for (String key : keys.split(" ")) {
            if (CallTable.has(trials.type, key)) {
                writes.add(new Write(effect, key, arguments));
            }
        }
    }

    /** The profile words for the writes that are refused. Under `snapshot`, an iterator's are refused anyway. */
    String infer(boolean snapshot) {
        if (trials.sample().isEmpty()) {
            // With no element to remove or replace, only adding can be tried.
            return isRefused(writes.get(0), null) ? "no-add optional-writes" : "";
        }
        writes.removeIf(write -> snapshot && write.key.contains("Iterator."));
        List<Write> refused = writes.stream().filter(write -> isRefused(write, openerFor(write))).toList();
        Predicate<Predicate<Effect>> refusesJust = effects -> writes.stream().allMatch(write -> effects.test(write.effect) == refused.contains(write));
        // A wrapper that lets a single write through has more likely forgotten it than chosen it.
        if (refused.size() >= writes.size() - 1 && refused.contains(writes.get(0))) {
            return "unmodifiable";
        } else if (refusesJust.test(effect -> effect == Effect.GROWS)) {
            return "no-add";
        } else if (refusesJust.test(effect -> effect != Effect.REPLACES)) {
            return "fixed-size";
        }
        Write remove = new Write(Effect.SHRINKS, "Iterator.remove");
        boolean iteratorsDiffer = List.of("List.listIterator", "Deque.descendingIterator").stream()
                .anyMatch(opener -> CallTable.has(trials.type, opener) && isRefused(remove, opener) != isRefused(remove, "Iterable.iterator"));
        List<String> keys = refused.stream().map(Write::key).filter(key -> !(iteratorsDiffer && key.equals(remove.key))).toList();
        return (keys.isEmpty() ? "" : "unsupported=" + String.join(",", keys)) + (iteratorsDiffer ? " optional-writes" : "");
    }

    private static String openerFor(Write write) {
        return write.key.startsWith("ListIterator.") ? "List.listIterator" : write.key.startsWith("Iterator.") ? "Iterable.iterator" : null;
    }

    /** @param opener the call that opens the iterator to write through; null to write to the subject itself */
    private boolean isRefused(Write write, String opener) {
        Calls calls = new Calls(trials.recipe, WALK_LIMIT);
        calls.fill(new ArrayList<>(trials.sample()));
        if (opener != null) {
            calls.perform(List.of(ITERATOR, SUBJECT, opener));
            calls.perform(List.of(SUBJECT, ITERATOR, "Iterator.next"));
        }
        List<Object> step = new ArrayList<>(List.of(SUBJECT, opener == null ? SUBJECT : ITERATOR, write.key));
        step.addAll(List.of(write.arguments));
        return calls.perform(step) instanceof Reply.Thrown thrown && thrown.cause() instanceof UnsupportedOperationException;
    }
}
