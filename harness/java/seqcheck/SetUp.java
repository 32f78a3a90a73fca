package seqcheck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks what every case assumes: that the subject can be made new, holding just the given elements. */
final class SetUp {
    private static final String USE_KNOWN_TYPES = "; seqcheck stores Integers, or else the Longs, Doubles or Strings that a class or factory "
            + "declares, so name one whose collection holds those";
    private static final List<Object> VARIED = List.of(0, 1, 7, 300, 100_000, -1);

    private final Trials trials;
    private final Recipe recipe;

    SetUp(Trials trials) {
        this.trials = trials;
        this.recipe = trials.recipe;
    }

    void checkElements() throws Recipe.Unusable {
        // A constructor that always throws is a fault, and says nothing of the elements.
        if (recipe.smallest == 0 && !recipe.takesContent() && trials.thrownBy(List.of(), empty -> { }) != null) {
            return;
        }
        for (Object element : Numbering.keys(recipe.refusesNegatives ? VARIED.subList(0, VARIED.indexOf(-1)) : VARIED)) {
            Object held = trials.held(List.of(element));
            checkType(held);
            if (held instanceof ClassCastException refusal) {
                throw new Recipe.Unusable("its elements are of another type (" + refusal.getMessage() + ")" + USE_KNOWN_TYPES);
            } else if (held instanceof ArrayStoreException refusal) {
                throw new Recipe.Unusable("its elements are of another type (" + refusal + ")" + USE_KNOWN_TYPES);
            } else if (held instanceof IllegalArgumentException refusal) {
                throw new Recipe.Unusable("it refuses the element " + element + " (" + refusal
                        + "); seqcheck stores any " + element.getClass().getSimpleName() + ", so name a class or factory without that restriction");
            } else if (!recipe.takesContent() && trials.thrownBy(List.of(element), filled -> { }) instanceof UnsupportedOperationException) {
                // Only the filling counts. A queue with no iterator throws the same when it is read.
                recipe.largest = 0;
            }
        }
        checkStartsEmpty();
        if (trials.is(Map.class) && recipe.largest > 0) {
            checkMap();
        }
        if (recipe.largest == 0 && recipe.foreignElementType() != null) {
            throw new Recipe.Unusable("its elements are of another type, " + recipe.foreignElementType() + USE_KNOWN_TYPES);
        } else if (recipe.largest == 0) {
            recipe.notes.add(trials.is(Map.class) ? "it does not support put, so it was only tested empty; name a factory that takes the content as a Map"
                    : "it does not support add, so it was only tested empty; name a factory that takes the content as a collection");
        }
    }

    /** A capacity of 0 and a comparator each lead to code that the plain constructor never reaches. */
    void noteOtherConstructors() throws Recipe.Unusable {
        List<String> names = new ArrayList<>();
        for (String argument : List.of("0", "reverseOrder")) {
            if (succeeds(Maker.choose(trials.type, null, List.of(Literal.parse(argument))))) {
                names.add("jvm:" + trials.type.getName() + "(" + argument + ")");
            }
        }
        if (!names.isEmpty()) {
            recipe.notes.add("its other constructors were not tested; check " + String.join(" and ", names) + " too");
        }
    }

    private static boolean succeeds(Maker maker) {
        try {
            return maker != null && maker.make(List.of()) != null;
        } catch (ReflectiveOperationException refused) {
            return false;
        }
    }

    /** A class may take any element, and rely on its declared type only in some method. That is no fault of the method's. */
    static Object unlessMistyped(Object outcome, Calls step) throws Recipe.Unusable {
        // The driver's own cast may fail, in a step that the harness will pass over.
        if (outcome instanceof Reply.Thrown thrown && thrown.cause() instanceof ClassCastException cast
                && step.recipe.foreignElementType() != null && ThrowPlace.describe(cast) != null) {
            String call = step.key().substring(step.key().indexOf('.') + 1);
            throw new Recipe.Unusable("its elements are of another type, " + step.recipe.foreignElementType() + ", on which " + call + "() relies"
                    + USE_KNOWN_TYPES + ", or leave that call out with --skip " + call);
        }
        return outcome;
    }

    /** Several methods must agree, so that a fault in one of them is left for the search to report. */
    private void checkMap() throws Recipe.Unusable {
        Object key = Numbering.keys.of(1000);
        Object twin = Numbering.keys.of(1000);
        Object value = Numbering.values.of(1000);
        Object twinValue = Numbering.values.of(1000);
        checkType(trials.attempt(List.of(key), keys -> List.of(((MapKeys) keys).map.entrySet().iterator().next().getValue())));
        if (trials.attempt(List.of(key), keys -> {
            Map<Object, Object> map = ((MapKeys) keys).map;
            return map.containsKey(key) && !map.containsKey(twin) && map.get(twin) == null && keys.add(twin) && map.size() == 2;
        }).equals(true)) {
            throw new Recipe.Unusable("it compares keys by identity, and so cannot keep the contract of Map, which uses equals");
        } else if (trials.attempt(List.of(), keys -> {
            Map<Object, Object> map = ((MapKeys) keys).map;
            map.put(key, value);
            return map.containsValue(value) && !map.containsValue(twinValue) && !map.replace(key, twinValue, value) && !map.remove(key, twinValue);
        }).equals(true)) {
            throw new Recipe.Unusable("it compares values by identity, and so cannot keep the contract of Map, which uses equals");
        }
    }

    private static void checkType(Object held) throws Recipe.Unusable {
        for (Object element : held instanceof List<?> elements ? elements : List.of()) {
            if (element != null && !Numbering.isOfGivenType(element)) {
                throw new Recipe.Unusable("its elements are of another type, " + element.getClass().getName() + USE_KNOWN_TYPES);
            }
        }
    }

    /** Two methods must agree, so that a fault in one of them is left for the search to report. */
    private void checkStartsEmpty() throws Recipe.Unusable {
        Object held = trials.held(List.of());
        checkType(held);
        if (held instanceof List<?> elements && !elements.isEmpty()
                && trials.attempt(List.of(), subject -> subject.size() > 0 && subject.iterator().hasNext()).equals(true)) {
            throw new Recipe.Unusable("a new one already holds " + elements.size() + " element(s); name a factory that returns "
                    + "a new, empty collection each time, or one that takes the content as a collection");
        }
    }

    /**
     * Finds which way round the content has to be given, so that it comes out head first.
     *
     * @param strict whether to refuse a factory that rearranges or replaces its content
     */
    void orient(List<String> words, boolean strict) throws Recipe.Unusable {
        if (!recipe.takesContent() || trials.is(Map.class)) {
            recipe.fillBackwards(words.contains("lifo"));
            return;
        }
        List<Object> given = trials.is(Set.class) || words.contains("set") || recipe.refusesDuplicates ? trials.sample() : trials.fitted(List.of(40, 10, 30, 10, 20));
        if (given.size() < 2 || !(trials.held(given) instanceof List<?> held)) {
            return;
        }
        boolean backwards = !recipe.rearranges && held.equals(Trials.reversed(given));
        recipe.fillBackwards(backwards);
        // Other differences, such as a lost element, look like faults, and are left for the search.
        boolean rearranged = (trials.is(List.class) || trials.is(Deque.class)) && !backwards && !held.equals(given)
                && new HashSet<>(held).equals(new HashSet<>(given));
        if (strict && (rearranged || (held.size() == given.size() && !held.contains(null) && Collections.disjoint(held, given)))) {
            throw new Recipe.Unusable("given " + given + ", its factory made " + held
                    + "; name a factory that keeps the content as it is, or one that takes nothing");
        }
    }
}
