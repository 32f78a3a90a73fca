package seqcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.stream.IntStream;

/** Works out the order in which a subject keeps its elements. */
final class Orders {
    /** Tells ascending order from orders that agree with it on small numbers, such as by digits or by magnitude. */
    private static final List<Object> VARIED = List.of(40, 9, -7, 1000, 3, 0, -100, 101, 65_536, 17, 22, 255);
    private static final List<Object> SCATTERED = IntStream.range(1, 307).<Object>mapToObj(number -> number * 113 % 307).toList();

    private final Trials trials;

    Orders(Trials trials) {
        this.trials = trials;
    }

    /** The order that the interfaces alone promise. */
    String promised() {
        return trials.is(List.class) || trials.is(Deque.class) ? "" : trials.is(Queue.class) ? "own-order" : "unordered";
    }

    Profiles.Guess infer(boolean nulls) throws Recipe.Unusable {
        if (promised().isEmpty()) {
            return new Profiles.Guess("", "");
        }
        Object declared = trials.ask(List.of(), "comparator");
        boolean declares = (declared == null || declared instanceof Comparator) && (trials.is(SortedSet.class) || !trials.is(Set.class));
        if (declares && declared == null && trials.is(Set.class) && trials.sample().size() > 2 && keepsInsertionOrder()) {
            trials.recipe.notes.add(trials.is(Map.class) ? "it is a SortedMap, but keeps its keys in insertion order, and was tested as such"
                    : "it is a SortedSet, but keeps its elements in insertion order, and was tested as such");
        } else if (declares) {
            String words = declared == null ? "sorted" : classify(comparator(), nulls);
            words += trials.is(Queue.class) && words.startsWith("sorted") ? " unordered" : "";
            return new Profiles.Guess(words, words);
        }
        String words = trials.is(Queue.class) ? ofQueue() : ofCollection();
        if (trials.is(Map.class) && !words.equals("sorted")) {
            return new KeyedProfiles(trials).order(keepsInsertionOrder());
        }
        // A sequenced set promises to have an order, and the trials have shown which.
        return new Profiles.Guess(words, words.isEmpty() && trials.is(Interfaces.SEQUENCED_SET) ? words : promised());
    }

    /** What the subject's own comparator() returns; null if it has none. */
    @SuppressWarnings("unchecked")
    Comparator<Object> comparator() {
        return trials.ask(List.of(), "comparator") instanceof Comparator<?> own ? (Comparator<Object>) own : null;
    }

    /** How a comparator is written in an outcome: as the sign of its comparison of 1 with 2. */
    static Integer sign(Comparator<Object> comparator) {
        return comparator == null ? null : Integer.signum(comparator.compare(Numbering.key(1), Numbering.key(2)));
    }

    /** Whether two comparators, of which null stands for none, are both absent or put the sample values in one order. */
    @SuppressWarnings("unchecked")
    static boolean agree(Comparator<Object> one, Comparator<?> other) {
        return one == other || (one != null && other != null && variedInOrder(one).equals(variedInOrder((Comparator<Object>) other)));
    }

    private static List<Object> variedInOrder(Comparator<Object> order) {
        return Numbering.keys(VARIED).stream().sorted(order).toList();
    }

    /** Whether the subject's spliterator is that of a TreeMap's descending view, and lacks SORTED. */
    boolean lacksSortedThroughJdk() {
        return trials.is(SortedSet.class) && !reports(Spliterator.SORTED) && Boolean.TRUE.equals(trials.attempt(trials.sample(),
                subject -> JdkFaults.isDescendingSpliterator(subject.spliterator())));
    }

    private String classify(Comparator<Object> comparator, boolean nulls) throws Recipe.Unusable {
        List<Object> values = new ArrayList<>(VARIED);
        IntStream.range(-3, 130).forEach(values::add);
        values.addAll(nulls ? Arrays.asList((Object) null) : List.of());
        values.replaceAll(Numbering::key);
        boolean ascends = true;
        boolean descends = true;
        for (Object one : values) {
            for (Object other : values) {
                int natural = Integer.signum(Calls.ORDER.compare(one, other));
                int own;
                try {
                    own = Integer.signum(comparator.compare(one, other));
                } catch (RuntimeException thrown) {
                    throw new Recipe.Unusable("its comparator threw " + thrown + " on " + one + " and " + other
                            + "; name a factory whose comparator takes any two " + Numbering.keys.boxed.getSimpleName() + "s");
                }
                if (own == 0 && natural != 0 && trials.is(Set.class)) {
                    throw new Recipe.Unusable("its comparator takes " + one + " and " + other + " for equal, so it cannot "
                            + "keep the contract of " + (trials.is(Map.class) ? "Map" : "Set") + "; name a factory whose comparator agrees with equals");
                }
                ascends &= own == natural;
                descends &= own == -natural;
            }
        }
        return ascends ? "sorted" : descends ? "sorted descending" : "own-order";
    }

    private String ofQueue() {
        List<Object> sample = trials.sample();
        Object polled = polled(sample);
        if (sample.size() < 3 || polled instanceof Throwable || polled.equals(sample)) {
            return trials.held(sample) instanceof List<?> held && !held.equals(sample) ? "own-order" : "";
        } else if (polled.equals(Trials.reversed(sample))) {
            return "lifo";
        }
        List<Object> ascending = trials.fitted(VARIED).stream().sorted(Calls.ORDER).toList();
        polled = polled(trials.fitted(VARIED));
        return polled.equals(ascending) ? "sorted unordered"
                : polled.equals(Trials.reversed(ascending)) ? "sorted descending unordered" : "own-order";
    }

    /** The order in which these elements leave a queue that they were offered to. */
    private Object polled(List<Object> offered) {
        return trials.attempt(List.of(), subject -> {
            offered.forEach(subject::add);
            return offered.stream().map(element -> ((Queue<?>) subject).poll()).toList();
        });
    }

    private String ofCollection() {
        // Few sets outside the JDK override the spliterator, and the one that they inherit reports no order.
        if (keepsInsertionOrder() && (reports(Spliterator.ORDERED) || keepsOrderWhenLarge())) {
            return "";
        }
        List<Object> given = trials.fitted(VARIED);
        boolean ascends = given.stream().sorted(Calls.ORDER).toList().equals(trials.held(given));
        return ascends && reports(Spliterator.SORTED) ? "sorted" : "unordered";
    }

    /** An array may fill a gap with its last element, or give way to a hash table once it has grown. */
    private boolean keepsOrderWhenLarge() {
        List<Object> given = trials.fitted(SCATTERED);
        return given.size() >= VARIED.size() && given.equals(trials.held(given)) && !trials.attempt(given, subject -> {
            subject.remove(given.get(0));
            return given.subList(1, given.size()).equals(Arrays.asList(subject.toArray()));
        }).equals(false);
    }

    private boolean reports(int flag) {
        return trials.attempt(trials.sample(), subject -> subject.spliterator().hasCharacteristics(flag)).equals(true);
    }

    /** The first element is given twice, since a multiset puts equal elements together and a cache moves them. */
    private boolean keepsInsertionOrder() {
        List<Object> given = new ArrayList<>(VARIED);
        given.add(2, given.get(0));
        List<Object> fitted = trials.fitted(given);
        return (trials.is(Set.class) || trials.recipe.refusesDuplicates ? fitted.stream().distinct().toList() : fitted).equals(trials.held(fitted));
    }
}
