package seqcheck;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.stream.IntStream;

/**
 * Works out whether a subject has a capacity, and what it does when full.
 *
 * <p>Losing an element at one size, or throwing at one size, is a fault and no capacity. So a limit counts only if
 * it holds for every later element, and only on a subject whose interface provides for one or that declares it.
 */
final class Capacities {
    /** How many elements are added in search of a limit. */
    private static final int MOST_IN_QUEUE = 12_000;
    private static final int MOST_IN_OTHERS = 1100;
    /** A map gets as many as a queue, unless it is so slow that the smaller number has taken this long. */
    private static final long MAP_NANOS = 400_000_000;
    private static final int FIRST_ELEMENT = 1000;
    private static final Profiles.Guess UNLIMITED = new Profiles.Guess("", "");
    private static final Profiles.Guess UNKNOWN = new Profiles.Guess("bounded", "bounded");

    /** The size at which a subject stopped growing, and whether it then threw. */
    private record Limit(int size, boolean refuses) {}

    private final Trials trials;
    /** A full queue's add gave false. That is wrong under any profile, and is best explained with the capacity. */
    private boolean refusesAsOfferDoes;

    Capacities(Trials trials) {
        this.trials = trials;
    }

    /** The capacity that a BlockingQueue reports. */
    Profiles.Guess reported() {
        if (!trials.is(BlockingQueue.class) || !(trials.ask(List.of(), "remainingCapacity") instanceof Integer room) || room == Integer.MAX_VALUE) {
            return UNLIMITED;
        } else if (trials.recipe.takesContent() && trials.ask(run(room + 1 > MOST_IN_QUEUE ? 0 : room + 1), "size").equals(room + 1)) {
            return UNKNOWN;
        }
        return limitTo(room, "", true);
    }

    Profiles.Guess infer() throws Recipe.Unusable {
        if (trials.is(BlockingQueue.class)) {
            return reported();
        }
        Limit limit = fillFrom(List.of());
        if (limit == null) {
            return UNLIMITED;
        }
        boolean isListOrSet = trials.is(List.class) || trials.is(Set.class);
        boolean declared = List.of("maxSize", "capacity", "remainingCapacity").stream()
                .anyMatch(name -> Integer.valueOf(limit.size).equals(trials.ask(List.of(), name)));
        boolean evicts = !limit.refuses && (trials.is(Queue.class) || (trials.is(Map.class) && keepsNewest(limit.size)));
        if (isListOrSet && !evicts && !(declared && limit.refuses)) {
            if (limit.refuses) {
                trials.recipe.notes.add("it refused to hold more than " + limit.size + " elements; if that is by design, add `capacity="
                        + limit.size + "` to its --profile");
            }
            return UNLIMITED;
        }
        List<Object> overfull = run(limit.size + 1);
        if (trials.recipe.takesContent() && trials.ask(overfull, "size").equals(overfull.size())) {
            // The factory got past the limit. Either it sizes the collection to its content, or there is no limit.
            Limit later = fillFrom(overfull);
            if (later != null && !later.refuses) {
                throw new Recipe.Unusable("it evicts at a size that depends on the content given; name a factory with a fixed capacity");
            }
            return later == null ? UNLIMITED : UNKNOWN;
        }
        return limit.refuses ? limitTo(limit.size, "", declared || refusesAsOfferDoes) : evicts ? limitTo(limit.size, " evicts", true) : UNLIMITED;
    }

    private Profiles.Guess limitTo(int capacity, String more, boolean isCertain) {
        trials.recipe.largest = Math.min(trials.recipe.largest, capacity);
        String words = "capacity=" + capacity + more;
        return new Profiles.Guess(words, isCertain ? words : "bounded");
    }

    private static List<Object> run(int length) {
        return IntStream.range(0, length).<Object>mapToObj(Integer::valueOf).toList();
    }

    /** Null if the subject kept growing, or stopped in a way that no capacity explains. */
    private Limit fillFrom(List<Object> content) {
        long start = System.nanoTime();
        Object found = trials.attempt(content, subject -> {
            int added = 0;
            for (; added < MOST_IN_OTHERS || (added < MOST_IN_QUEUE && goesOn(start)); added++) {
                try {
                    if (!subject.add(Numbering.key(FIRST_ELEMENT + added)) && subject instanceof Queue && subject.size() == content.size() + added) {
                        refusesAsOfferDoes = staysFull(subject);
                        return refusesAsOfferDoes ? new Limit(content.size() + added, true) : null;
                    }
                } catch (IllegalStateException full) {
                    return staysFull(subject) ? new Limit(content.size() + added, true) : null;
                }
            }
            int size = subject.size();
            return size <= added / 2 && evictsAt(content, size) ? new Limit(size, false) : null;
        });
        return found instanceof Limit limit ? limit : null;
    }

    private boolean goesOn(long start) {
        return trials.is(Queue.class) || (trials.is(Map.class) && System.nanoTime() - start < MAP_NANOS);
    }

    /** A cache makes room for a new key. A map that ignores one has lost it. */
    private boolean keepsNewest(int capacity) {
        return trials.held(run(capacity + 2)) instanceof List<?> keys && keys.contains(Numbering.key(capacity + 1));
    }

    private static boolean staysFull(Collection<Object> subject) {
        int size = subject.size();
        List<Runnable> routes = List.of(() -> subject.add(Numbering.key(-1)), () -> subject.addAll(Numbering.keys(List.of(-2, -3))), () -> {
            if (subject instanceof Queue<Object> queue) {
                queue.offer(Numbering.key(-4));
            }
        });
        for (Runnable route : routes) {
            try {
                route.run();
            } catch (IllegalStateException full) {
                continue;
            }
        }
        return subject.size() <= size;
    }

    /** Whether the size rises to the capacity and then stays there, as opposed to wrapping round or being cleared. */
    private boolean evictsAt(List<Object> content, int capacity) {
        return capacity > 0 && trials.attempt(content, subject -> IntStream.rangeClosed(1, 2 * capacity + 2).allMatch(added -> {
            subject.add(Numbering.key(FIRST_ELEMENT + added));
            return subject.size() == Math.min(content.size() + added, capacity);
        })).equals(true);
    }
}
