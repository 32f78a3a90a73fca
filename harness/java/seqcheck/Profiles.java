package seqcheck;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.Stack;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Works out a class's profile.
 *
 * <p>The class may be faulty, so no single call decides a word: each is tried by several routes.
 */
final class Profiles {
    /** What the JDK's classes promise, besides their interfaces. */
    private static final Map<String, String> KNOWN = Map.ofEntries(
            Map.entry("java.util.ArrayList", "nulls fail-fast"),
            Map.entry("java.util.LinkedList", "nulls fail-fast"),
            Map.entry("java.util.Vector", "nulls fail-fast"),
            Map.entry("java.util.Stack", "nulls fail-fast"),
            Map.entry("java.util.ArrayDeque", "best-effort"),
            Map.entry("java.util.PriorityQueue", "sorted unordered fail-fast"),
            Map.entry("java.util.HashSet", "unordered nulls fail-fast"),
            Map.entry("java.util.LinkedHashSet", "nulls fail-fast"),
            Map.entry("java.util.TreeSet", "sorted fail-fast"),
            Map.entry("java.util.concurrent.CopyOnWriteArrayList", "nulls snapshot"),
            Map.entry("java.util.concurrent.CopyOnWriteArraySet", "nulls snapshot"),
            Map.entry("java.util.concurrent.ConcurrentLinkedDeque", "weakly-consistent"),
            Map.entry("java.util.concurrent.ConcurrentLinkedQueue", "weakly-consistent"),
            Map.entry("java.util.concurrent.ConcurrentSkipListSet", "sorted weakly-consistent"),
            Map.entry("java.util.concurrent.LinkedBlockingDeque", "weakly-consistent"),
            Map.entry("java.util.concurrent.LinkedBlockingQueue", "weakly-consistent"),
            Map.entry("java.util.concurrent.ArrayBlockingQueue", "weakly-consistent"));

    private static final Map<String, Class<?>> INTERFACES =
            Map.of("list", List.class, "deque", Deque.class, "queue", Queue.class, "set", Set.class, "stack", Stack.class);

    private static final List<Object> SAMPLE = List.of(40, 10, 30, 20);

    final List<String> notes = new ArrayList<>();
    private final Recipe recipe;

    Profiles(Recipe recipe) {
        this.recipe = recipe;
    }

    void checkInterfaces(Class<?> type, String profile) throws Recipe.Unusable {
        for (String word : profile.split(" ")) {
            if (word.equals("rust") || !INTERFACES.getOrDefault(word, Collection.class).isAssignableFrom(type)) {
                throw new Recipe.Unusable("the profile says `" + word + "`, but the class is `" + interfaces(type) + "`");
            }
        }
    }

    private static String interfaces(Class<?> type) {
        List<String> words = new ArrayList<>(List.of("list", "deque", "queue", "set", "stack"));
        words.removeIf(word -> !INTERFACES.get(word).isAssignableFrom(type));
        words.removeIf(word -> word.equals("queue") && Deque.class.isAssignableFrom(type));
        return words.isEmpty() ? "collection" : String.join(" ", words);
    }

    String infer(Class<?> type, boolean mayProbe) {
        if (recipe.profile != null) {
            return recipe.profile;
        }
        Class<?> ancestor = type;
        while (ancestor != null && !KNOWN.containsKey(ancestor.getName())) {
            ancestor = ancestor.getSuperclass();
        }
        String inherited = ancestor == null ? null : KNOWN.get(ancestor.getName());
        String words = ancestor == type ? inherited : mayProbe ? probe(type, inherited) : guess(type, inherited);
        Object room = mayProbe ? attempt(List.of(), subject -> ((BlockingQueue<?>) subject).remainingCapacity()) : null;
        String capacity = room instanceof Integer free && free < Integer.MAX_VALUE ? " capacity=" + free : "";
        String profile = (interfaces(type) + " " + words + capacity).replaceAll(" +", " ");
        if (ancestor != type) {
            String basis = mayProbe ? "its interfaces and from trying it out" : "its interfaces alone, since trying it out hung or ended the JVM";
            notes.add("assumed the profile `" + profile + "`, from " + basis + "; --profile sets another");
        }
        return profile;
    }

    private static String guess(Class<?> type, String inherited) {
        if (inherited != null) {
            return inherited;
        }
        String order = SortedSet.class.isAssignableFrom(type) ? "sorted " : Set.class.isAssignableFrom(type) ? "unordered " : "";
        return order + (AbstractList.class.isAssignableFrom(type) ? "nulls " : "") + "best-effort";
    }

    /** What an experiment on a new subject returns, or what it throws. */
    private Object attempt(List<Object> content, Function<Collection<Object>, Object> experiment) {
        try {
            return experiment.apply(recipe.build(new ArrayList<>(content)));
        } catch (Throwable thrown) {
            return thrown;
        }
    }

    private boolean refuses(Consumer<Collection<Object>> write) {
        return attempt(SAMPLE, subject -> {
            write.accept(subject);
            return null;
        }) instanceof UnsupportedOperationException;
    }

    private String probe(Class<?> type, String inherited) {
        String limit = "";
        if (refuses(subject -> subject.add(50)) && refuses(subject -> subject.addAll(List.of(50)))) {
            boolean sets = List.class.isAssignableFrom(type) && !refuses(subject -> ((List<Object>) subject).set(0, 50));
            limit = !refuses(Collection::clear) ? "no-add" : sets ? "fixed-size" : "unmodifiable";
        }
        String policy = inherited != null ? inherited.substring(inherited.lastIndexOf(' ') + 1) : policy(type);
        return order(type) + " " + (takesNull(type, !limit.isEmpty()) ? "nulls " : "") + limit + " " + policy;
    }

    private String order(Class<?> type) {
        if (List.class.isAssignableFrom(type) || Deque.class.isAssignableFrom(type)) {
            return "";
        } else if (SortedSet.class.isAssignableFrom(type)) {
            return "sorted";
        } else if (Queue.class.isAssignableFrom(type)) {
            Object head = attempt(SAMPLE, subject -> ((Queue<?>) subject).peek());
            return SAMPLE.get(1).equals(head) ? "sorted unordered" : SAMPLE.get(3).equals(head) ? "lifo" : "";
        }
        Object ordered = attempt(SAMPLE, subject ->
                subject.spliterator().hasCharacteristics(Spliterator.ORDERED) && Arrays.asList(subject.toArray()).equals(SAMPLE));
        return Boolean.TRUE.equals(ordered) ? "" : "unordered";
    }

    private boolean takesNull(Class<?> type, boolean readOnly) {
        if (readOnly) {
            return !(attempt(Arrays.asList((Object) null), Collection::size) instanceof NullPointerException);
        }
        List<Consumer<Collection<Object>>> routes = new ArrayList<>(List.of(subject -> subject.add(null)));
        if (List.class.isAssignableFrom(type)) {
            routes.add(subject -> ((List<Object>) subject).add(1, null));
            routes.add(subject -> ((List<Object>) subject).set(0, null));
        }
        if (Deque.class.isAssignableFrom(type)) {
            routes.add(subject -> ((Deque<Object>) subject).addFirst(null));
            routes.add(subject -> ((Deque<Object>) subject).offerLast(null));
        }
        long refusals = routes.stream().filter(route -> attempt(SAMPLE, subject -> {
            route.accept(subject);
            return null;
        }) instanceof NullPointerException).count();
        return 2 * refusals < routes.size();
    }

    /** What each way of moving an iterator does after each of these writes. */
    private List<Object> afterWrites(Class<?> type, List<Consumer<Collection<Object>>> writes) {
        List<Object> outcomes = new ArrayList<>();
        for (Consumer<Collection<Object>> write : writes) {
            for (int move = 0; move < (List.class.isAssignableFrom(type) ? 3 : 2); move++) {
                int chosen = move;
                outcomes.add(attempt(SAMPLE, subject -> {
                    Iterator<Object> iterator = chosen == 2 ? ((List<Object>) subject).listIterator() : subject.iterator();
                    iterator.next();
                    write.accept(subject);
                    if (chosen == 1) {
                        iterator.remove();
                    }
                    return chosen == 2 ? ((ListIterator<Object>) iterator).previous() : iterator.next();
                }));
            }
        }
        return outcomes;
    }

    private String policy(Class<?> type) {
        List<Consumer<Collection<Object>>> writes = new ArrayList<>(List.of(subject -> subject.add(50)));
        if (Deque.class.isAssignableFrom(type)) {
            writes.add(subject -> ((Deque<Object>) subject).addFirst(50));
        }
        // An array deque notices some removals without promising to, so only for the others do they count.
        if (List.class.isAssignableFrom(type) || !Queue.class.isAssignableFrom(type)) {
            writes.add(subject -> subject.remove(SAMPLE.get(2)));
        }
        if (afterWrites(type, writes).stream().anyMatch(ConcurrentModificationException.class::isInstance)) {
            return "fail-fast";
        }
        List<Object> afterClear = afterWrites(type, List.of(Collection::clear));
        if (afterClear.get(0) instanceof Integer && afterClear.get(1) instanceof UnsupportedOperationException) {
            return "snapshot";
        }
        Object concurrent = attempt(SAMPLE, subject -> subject.spliterator().hasCharacteristics(Spliterator.CONCURRENT));
        return Boolean.TRUE.equals(concurrent) ? "weakly-consistent" : "best-effort";
    }
}
