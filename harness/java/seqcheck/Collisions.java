package seqcheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives a generic set or map some unequal keys with equal hash codes, which Integers never have. */
final class Collisions {
    /** A class may start to compare its keys only once it holds a good many. */
    private static final int KEYS_TRIED = 100;

    private Collisions() {}

    /** @param words those of the subject's profile */
    static void adoptIfSuited(Trials trials, List<String> words) {
        boolean mayHash = (trials.is(Set.class) || trials.is(Map.class)) && !words.contains("sorted") && !words.contains("own-order");
        if (mayHash && trials.recipe.takesAnyKey() && trials.recipe.largest >= 2 && takesTwoClasses(trials)) {
            Numbering.keys = ElementType.COLLIDING;
            trials.recipe.notes.add(ElementType.COLLIDING.legend);
        }
    }

    /** The keys have different hash codes, so that a fault in collisions is left for the search. */
    private static boolean takesTwoClasses(Trials trials) {
        List<Object> keys = new ArrayList<>();
        for (int key = 1; key <= Math.min(KEYS_TRIED, trials.recipe.largest); key++) {
            keys.add(key % 2 == 0 ? (Object) (long) key : (Object) key);
        }
        return trials.attempt(keys, held -> held.contains(1) && held.contains(2L)).equals(true);
    }
}
