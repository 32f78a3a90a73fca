package seqcheck;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The subject's constructors that copy a collection or a map: one for the subject itself, and one for the JDK's. */
final class CopyConstructors {
    /** With any of these, a copy may rightly have another bound or order than the constructor without arguments gives. */
    private static final String SETTINGS = "capacity=.*|bounded|lifo|descending|own-order|access-order";
    private static final String ITSELF = "itself";

    /** Whether the greeting lists the call. */
    final boolean isOffered;

    private final Trials trials;
    private final List<String> words;
    /** By the word of the step. A restart tries nothing out before its greeting, and so chooses them on first use. */
    private Map<String, Constructor<?>> chosen;

    CopyConstructors(Trials trials, List<String> words, boolean mayProbe) {
        this.trials = trials;
        this.words = words;
        this.isOffered = mayProbe && !chosen().isEmpty();
    }

    private Map<String, Constructor<?>> chosen() {
        if (chosen == null) {
            boolean applies = trials.recipe.hasPlainConstructor() && !trials.recipe.takesContent();
            chosen = applies && words.stream().noneMatch(word -> word.matches(SETTINGS)) ? choose(trials) : Map.of();
        }
        return chosen;
    }

    private static Map<String, Constructor<?>> choose(Trials trials) {
        Map<String, Constructor<?>> found = new HashMap<>();
        Optional<Constructor<?>> general = narrowest(trials.type, trials.is(Map.class) ? LinkedHashMap.class : ArrayList.class);
        boolean wraps = general.isPresent() && wraps(trials, general.get());
        if (wraps) {
            trials.recipe.notes.add("left out its constructor that takes a " + general.get().getParameterTypes()[0].getSimpleName()
                    + ", since that wraps its argument and does not copy it");
        }
        general.filter(it -> !wraps && takesElements(trials, it, false)).ifPresent(it -> found.put("plain", it));
        narrowest(trials.type, trials.type).filter(it -> !(wraps && it.equals(general.get())) && takesElements(trials, it, true))
                .ifPresent(it -> found.put(ITSELF, it));
        return found;
    }

    /** The one that the compiler would choose for an argument of this class. */
    private static Optional<Constructor<?>> narrowest(Class<?> type, Class<?> argument) {
        return Stream.of(type.getConstructors())
                .filter(it -> it.getParameterCount() == 1 && it.getParameterTypes()[0].isAssignableFrom(argument))
                .filter(it -> Interfaces.canBeSubject(it.getParameterTypes()[0]) && it.trySetAccessible())
                .reduce((one, other) -> one.getParameterTypes()[0].isAssignableFrom(other.getParameterTypes()[0]) ? other : one);
    }

    /** A constructor may take a collection for another purpose, such as defaults. Any other outcome is for the search to judge. */
    private static boolean takesElements(Trials trials, Constructor<?> constructor, boolean isOfItself) {
        Object result = trials.attempt(trials.sample(), keys -> {
            Object subject = MapKeys.instanceBehind(keys);
            Object copy = construct(constructor, isOfItself ? subject : plain(subject));
            return copy instanceof Throwable ? copy : !Collections.disjoint(List.of(MapKeys.asCollection(copy).toArray()), trials.sample());
        });
        return !result.equals(false) && !(result instanceof ClassCastException);
    }

    private static boolean wraps(Trials trials, Constructor<?> constructor) {
        return trials.attempt(trials.sample(), keys -> {
            Object argument = plain(MapKeys.instanceBehind(keys));
            Collection<Object> copy = MapKeys.asCollection(construct(constructor, argument));
            int size = copy.size();
            MapKeys.asCollection(argument).clear();
            return copy.size() < size;
        }).equals(true);
    }

    /** The new instance, or what was thrown. */
    private static Object construct(Constructor<?> constructor, Object argument) {
        try {
            return constructor.newInstance(argument);
        } catch (InvocationTargetException wrapped) {
            return wrapped.getCause();
        } catch (ReflectiveOperationException inaccessible) {
            return inaccessible;
        }
    }

    private static Object plain(Object instance) {
        return instance instanceof Collection<?> collection ? new ArrayList<>(Arrays.asList(collection.toArray())) : new LinkedHashMap<>((Map<?, ?>) instance);
    }

    static Object perform(Calls step) throws Exception {
        Constructor<?> constructor = step.recipe.copyConstructors.chosen().get(step.word(0));
        Object argument = constructor == null || step.word(0).equals(ITSELF) ? step.receiver : plain(step.receiver);
        return constructor != null && canBeAddedInBulk(step.recipe, argument) ? step.bind(constructor.newInstance(argument)) : Reply.UNOFFERED;
    }

    /** Most copy constructors go through addAll or putAll, whose faults have reports of their own. */
    @SuppressWarnings("unchecked")
    private static boolean canBeAddedInBulk(Recipe recipe, Object argument) throws Exception {
        try {
            Object filled = recipe.build(new ArrayList<>());
            if (filled instanceof Collection<?>) {
                ((Collection<Object>) filled).addAll((Collection<?>) argument);
            } else {
                ((Map<Object, Object>) filled).putAll((Map<?, ?>) argument);
            }
            Object seen = plain(filled);
            Object wanted = plain(argument);
            return seen.equals(wanted) || (recipe.rearranges && seen instanceof List<?> list && OwnClass.areSameInAnyOrder(list, (List<?>) wanted));
        } catch (UnsupportedOperationException absent) {
            return true;
        } catch (RuntimeException | AssertionError | StackOverflowError faulty) {
            return false;
        }
    }
}
