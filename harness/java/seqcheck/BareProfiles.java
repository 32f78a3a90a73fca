package seqcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.stream.Stream;

/** Works out the profile of an Iterable, Iterator or ListIterator that is no collection. */
final class BareProfiles {
    private static final List<Object> REPEATING = List.of(40, 9, 40, -7, 1000, 3, 9, 0, 101, 17);

    private final Trials trials;
    private final Recipe recipe;

    BareProfiles(Trials trials) {
        this.trials = trials;
        this.recipe = trials.recipe;
    }

    Profiles.Guess infer() {
        if (!recipe.makesLoneIterators && isUsedUp()) {
            recipe.makesLoneIterators = true;
            recipe.notes.add("it can be iterated only once, so a new one was made for each iterator");
        }
        String kind = recipe.makesLoneIterators && !trials.is(ListIterator.class) ? "iterator" : Interfaces.words(trials.type);
        String nulls = trials.held(Arrays.asList(null, 10)) instanceof Throwable ? "" : "nulls";
        String known = Profiles.join(kind, trials.is(ListIterator.class) ? "" : order(), nulls);
        Profiles.Guess writes = new Writes(trials).infer(false);
        return new Profiles.Guess(Profiles.join(known, writes.likely(), nulls.isEmpty() ? "maybe-nulls" : ""),
                Profiles.join(known, writes.required(), Profiles.LEFT_OPEN));
    }

    private boolean isUsedUp() {
        return trials.attempt(trials.sample(), subject -> {
            if (subject.size() != trials.sample().size()) {
                return false;
            }
            try {
                return subject.isEmpty();
            } catch (RuntimeException usedUp) {
                return true;
            }
        }).equals(true);
    }

    /** An iterator that loses or invents elements has a fault, which is left for the search. */
    private String order() {
        List<Object> repeating = Numbering.keys(REPEATING);
        if (!(trials.held(repeating) instanceof List<?> held)) {
            return "";
        }
        List<Object> distinct = repeating.stream().distinct().toList();
        boolean isSet = recipe.makesLoneIterators && held.size() == distinct.size() && new HashSet<>(held).equals(new HashSet<>(distinct));
        List<Object> given = isSet ? distinct : repeating;
        boolean isRearranged = !held.equals(given) && !held.equals(Trials.reversed(given)) && sorted(held).equals(sorted(given));
        return Profiles.join(isSet ? "set" : "", isRearranged ? "unordered" : "");
    }

    private static List<?> sorted(List<?> elements) {
        return elements.stream().sorted(Calls.ORDER).toList();
    }

    /** Whether a lone iterator yields the list that its factory was given, and removes from it at either end. */
    boolean writesThrough() {
        List<Object> sample = trials.sample();
        return sample.equals(trials.held(sample)) && Stream.of(1, sample.size()).allMatch(moves -> trials.attempt(sample, subject -> {
            Iterator<Object> iterator = subject.iterator();
            List<Object> source = ((Bare) subject).lastSource;
            boolean isInOrder = source.equals(new ArrayList<>(sample));
            Stream.generate(iterator::next).limit(moves).toList();
            iterator.remove();
            return isInOrder && source.size() < sample.size();
        }).equals(true));
    }
}
