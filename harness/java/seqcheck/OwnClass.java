package seqcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * Makes a call whose argument is another instance of the subject's class.
 *
 * <p>The call is left undone unless that instance reads as it should. So a fault in a read is not reported again for each
 * method that relies on it, and nothing is asked of an instance that has refused or evicted some elements.
 */
final class OwnClass {
    static final String WORD = "ownClass";

    private final Calls step;
    private final Recipe recipe;
    private final List<Object> listed;
    /** Such a call only walks its argument. Any other may also look elements up in it, which could reorder it. */
    private final boolean inserts;

    private OwnClass(Calls step) {
        this.step = step;
        this.recipe = step.recipe;
        this.listed = step.elements(step.arity() - 2);
        this.inserts = step.key().endsWith(".addAll") || step.key().endsWith(".putAll");
    }

    static boolean isPassedBy(Calls step) {
        return step.arity() > 1 && step.word(step.arity() - 1).startsWith(WORD);
    }

    static Object perform(Calls step, CallTable.Call call) throws Throwable {
        OwnClass maker = new OwnClass(step);
        Object argument = maker.argument();
        if (argument == null) {
            return Reply.UNOFFERED;
        }
        Collection<?> elements = argument instanceof Collection<?> own ? own : ((Map<?, ?>) argument).keySet();
        int size = elements.size();
        step.ownClassArgument = argument;
        Object outcome = call.on(step);
        if (elements.size() != size) {
            return "a change to its argument";
        }
        // Anything that the subject now shares with the argument is spoilt by this. A clear alone may only let go of it.
        if (size > 0 && maker.inserts) {
            ignoringFailure(() -> elements.remove(elements.iterator().next()));
            ignoringFailure(elements::clear);
        }
        return outcome;
    }

    /** The instance may be unmodifiable, and if it is faulty then other calls show that. */
    private static void ignoringFailure(Runnable write) {
        try {
            write.run();
        } catch (RuntimeException | AssertionError | StackOverflowError failed) {
            return;
        }
    }

    /** Whether making one instance changes another, as when a factory empties and returns the same one each time. */
    static boolean areInstancesShared(Trials trials) {
        List<Object> content = trials.sample();
        return trials.attempt(content, first -> {
            List<Object> before = Arrays.asList(first.toArray());
            trials.held(trials.fitted(List.of(1, 3)));
            return before.equals(Arrays.asList(first.toArray()));
        }).equals(false);
    }

    /** Null if no instance can be made that holds just the listed elements. */
    @SuppressWarnings("unchecked")
    private Object argument() {
        Object backing = recipe.backing;
        try {
            Object made = listed.size() < recipe.smallest || listed.size() > recipe.largest ? null : recipe.build(new ArrayList<>(listed));
            boolean isRight = made instanceof Collection ? readsRight((Collection<Object>) made)
                    : made instanceof Map && readsRight((Map<Object, Object>) made);
            return isRight ? made : null;
        } catch (Throwable refused) {
            return null;
        } finally {
            recipe.backing = backing;
        }
    }

    private boolean readsRight(Collection<Object> made) {
        List<Object> wanted = made instanceof Set && !(made instanceof List) ? new ArrayList<>(new LinkedHashSet<>(listed)) : listed;
        if (made.size() != wanted.size() || made.isEmpty() != wanted.isEmpty() || !fits(EndlessScans.toArray(made, wanted.size()), wanted)
                || !fits(Calls.walk(made.iterator(), wanted.size(), Function.identity()), wanted)) {
            return false;
        }
        Set<Object> members = new HashSet<>(wanted);
        return inserts || step.key().equals("List.equals")
                || Arrays.stream(step.collection().toArray()).distinct().allMatch(probe -> made.contains(probe) == members.contains(probe));
    }

    private boolean readsRight(Map<Object, Object> made) {
        Map<Object, Object> wanted = inserts ? Content.entries(listed) : MapCalls.held(step);
        if (!inserts) {
            wanted.forEach((key, value) -> {
                if (!Objects.equals(made.get(key), value)) {
                    made.put(key, value);
                }
            });
        }
        Object[] entries = Calls.walk(made.entrySet().iterator(), wanted.size(), MapCalls::snapshot);
        if (made.size() != wanted.size() || made.isEmpty() != wanted.isEmpty() || !fits(entries, new ArrayList<>(wanted.entrySet()))) {
            return false;
        }
        return inserts || Arrays.stream(step.entries().elements()).map(entry -> ((Map.Entry<?, ?>) entry).getKey())
                .allMatch(key -> made.containsKey(key) == wanted.containsKey(key) && Objects.equals(made.get(key), wanted.get(key)));
    }

    private boolean fits(Object[] seen, List<Object> wanted) {
        boolean mayDiffer = recipe.rearranges || (!inserts && step.receiver instanceof Map);
        return Arrays.asList(seen).equals(wanted) || (mayDiffer && areSameInAnyOrder(Arrays.asList(seen), wanted));
    }

    static boolean areSameInAnyOrder(List<?> one, List<?> other) {
        return counts(one).equals(counts(other));
    }

    private static Map<Object, Integer> counts(List<?> elements) {
        Map<Object, Integer> counts = new HashMap<>();
        elements.forEach(element -> counts.merge(element, 1, Integer::sum));
        return counts;
    }
}
