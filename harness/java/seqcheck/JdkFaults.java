package seqcheck;

import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentSkipListMap;

/** Leaves out the calls that would only show a known fault of the JDK's in a class that is built on it. */
final class JdkFaults {
    private static final List<String> FLAGS = List.of("Spliterator.characteristics", "Spliterator.hasCharacteristics", "Spliterator.getComparator");

    private JdkFaults() {}

    static void leaveOut(List<String> keys, Class<?> type, Recipe recipe) {
        boolean inheritsReversed = !type.getName().startsWith("java.") && isInherited(type, "reversed");
        if (inheritsReversed && Interfaces.has(type, List.class) && keys.remove("List.reversed")) {
            recipe.notes.add("left out reversed(), which the class inherits from the JDK, whose view has known faults of its own");
        }
        boolean isOnlySorted = Interfaces.has(type, SortedSet.class) && !Interfaces.has(type, NavigableSet.class);
        if (inheritsReversed && isOnlySorted && keys.removeIf(key -> key.startsWith("Sequenced"))) {
            recipe.notes.add("left out the sequenced methods, which the class inherits from the JDK, whose reversed view has faults of its own");
        }
        if (recipe.lacksSortedThroughJdk) {
            keys.removeAll(FLAGS);
            recipe.notes.add("left out its spliterator's flags, since that is the JDK's own for a descending view, which is known not to report SORTED");
        }
    }

    private static boolean isInherited(Class<?> type, String name) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name))
                .allMatch(method -> method.getDeclaringClass().getName().startsWith("java."));
    }

    static boolean isDescendingSpliterator(Object spliterator) {
        return spliterator.getClass().getName().startsWith("java.util.TreeMap$") && spliterator.getClass().getName().contains("Descending");
    }

    /** Whether the step would only show a fault of the JDK's in an object that the subject has handed out, or is built on. */
    static boolean wouldShow(Calls step, String key, Object subject) {
        Object receiver = step.receiver;
        return switch (key) {
            case "Spliterator.characteristics", "Spliterator.hasCharacteristics" -> isOfDescendingView(step, subject);
            // The parts of the spliterator that SortedSet provides keep its flags, but not its comparator.
            case "Spliterator.getComparator" -> isOfDescendingView(step, subject) || isNamed(receiver, "java.util.Spliterators$ArraySpliterator")
                    && step.handle.source instanceof SortedSet<?> set && set.comparator() != null && isInherited(set.getClass(), "spliterator");
            case "Iterator.remove" -> step.handle.hasThrownFromNext && !step.recipe.isOfJdk() && isNamed(receiver, "java.util.PriorityQueue$Itr");
            case "Collection.addAll" -> OwnClass.isPassedBy(step) && fillsEmptySetInUse(step, subject);
            case "SortedSet.addAll" -> fillsEmptySetInUse(step, subject);
            case "EntrySet.add" -> !step.recipe.isOfJdk() && isNamed(receiver, "java.util.concurrent.ConcurrentHashMap$EntrySetView");
            case "Map.merge" -> !step.recipe.isOfJdk() && receiver instanceof Hashtable && step.element(1) == null && isInherited(receiver.getClass(), "merge");
            case "Object.clone" -> !step.recipe.isOfJdk() && receiver instanceof ConcurrentSkipListMap<?, ?> map && map.isEmpty() && isInherited(map.getClass(), "clone");
            case "Map.equals" -> !step.recipe.isOfJdk() && step.word(0).equals("itself") && isNamed(receiver, "java.util.LinkedHashMap$ReversedLinkedHashMapView");
            default -> false;
        };
    }

    /** An empty TreeSet takes in a sorted set without telling its views and iterators. A wrapper may hide one. */
    private static boolean fillsEmptySetInUse(Calls step, Object subject) {
        return !step.recipe.isOfJdk() && step.hasOpenedHandles() && step.receiver == subject && subject instanceof SortedSet<?> set && set.isEmpty();
    }

    private static boolean isNamed(Object object, String name) {
        return object.getClass().getName().equals(name);
    }

    /** TreeMap's descending views do not report SORTED, and so neither does a view that wraps one. */
    private static boolean isOfDescendingView(Calls step, Object subject) {
        return step.handle.source != subject && step.handle.source instanceof SortedSet<?> view && view.comparator() != null
                && !step.spliterator().hasCharacteristics(Spliterator.SORTED);
    }
}
