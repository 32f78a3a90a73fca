package seqcheck;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Consumer;

/**
 * Works out a class's profile.
 *
 * <p>The class may be faulty, so no single call decides a word: each is tried by several routes.
 */
final class Profiles {
    /** Profile words: those that seem to describe the subject, and those that it certainly owes (null if the same). */
    record Guess(String likely, String required) {}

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
            Map.entry("java.util.HashMap", "unordered nulls null-values fail-fast"),
            Map.entry("java.util.LinkedHashMap", "nulls null-values fail-fast"),
            Map.entry("java.util.TreeMap", "sorted null-values fail-fast"),
            Map.entry("java.util.Hashtable", "unordered fail-fast"),
            Map.entry("java.util.concurrent.ConcurrentHashMap", "unordered weakly-consistent"),
            Map.entry("java.util.concurrent.ConcurrentSkipListMap", "sorted unsupported=Entry.setValue weakly-consistent"),
            Map.entry("java.util.concurrent.CopyOnWriteArrayList", "nulls snapshot"),
            Map.entry("java.util.concurrent.CopyOnWriteArraySet", "nulls snapshot"),
            Map.entry("java.util.concurrent.ConcurrentLinkedDeque", "weakly-consistent"),
            Map.entry("java.util.concurrent.ConcurrentLinkedQueue", "weakly-consistent"),
            Map.entry("java.util.concurrent.ConcurrentSkipListSet", "sorted weakly-consistent"),
            Map.entry("java.util.concurrent.LinkedBlockingDeque", "weakly-consistent"),
            Map.entry("java.util.concurrent.LinkedBlockingQueue", "weakly-consistent"),
            Map.entry("java.util.concurrent.ArrayBlockingQueue", "weakly-consistent"));

    /** What no interface promises of any class. */
    static final String LEFT_OPEN = "maybe-nulls optional-writes any-string any-iterators";

    private final Trials trials;
    private final Recipe recipe;
    private final Class<?> type;

    Profiles(Trials trials) {
        this.trials = trials;
        this.recipe = trials.recipe;
        this.type = trials.type;
    }

    /** Checks the set-up, infers a profile unless one is stated, and makes the recipe suit that profile. */
    Guess settle(String stated, boolean mayProbe) throws Recipe.Unusable {
        boolean isWrapper = recipe.profile != null;
        boolean isDocumented = recipe.isConstructed() && KNOWN.containsKey(type.getName());
        String known = stated != null ? stated : isWrapper ? recipe.profile
                : isDocumented ? join(Interfaces.words(type), KNOWN.get(type.getName()), new KeyedProfiles(trials).linkedOrder(),
                        new Capacities(trials).reported().likely) : null;
        if (known != null) {
            Interfaces.check(type, List.of(known.split(" ")));
            recipe.makesLoneIterators |= List.of(known.split(" ")).contains("iterator");
            recipe.refusesNegatives = List.of(known.split(" ")).contains("checked");
        }
        SetUp setUp = new SetUp(trials);
        if (mayProbe && !isWrapper && !isDocumented) {
            setUp.checkElements();
        }
        if (mayProbe && recipe.hasPlainConstructor() && !recipe.isOfJdk()) {
            setUp.noteOtherConstructors();
        }
        Guess profile = known != null ? new Guess(known, null) : mayProbe ? probe() : assume();
        if (known == null) {
            String basis = mayProbe ? "its interfaces and from trying it out" : "its interfaces alone, since trying it out hung or ended the JVM";
            recipe.notes.add("assumed the profile `" + profile.likely + "`, from " + basis + "; --profile sets another");
        }
        List<String> words = List.of(profile.likely.split(" "));
        recipe.takesNullValues = words.contains("null-values") || words.contains("maybe-nulls");
        recipe.refusesDuplicates = words.contains("distinct");
        recipe.rearranges = !Collections.disjoint(words, List.of("sorted", "unordered", "own-order"));
        if (!recipe.takesContent() && (words.contains("unmodifiable") || words.contains("fixed-size"))) {
            recipe.largest = 0;
        }
        // A restart has to fill the subject as the first start did, but a subject whose trials hung is left alone.
        if (!isWrapper && (mayProbe || stated != null)) {
            setUp.orient(words, mayProbe);
            recipe.lacksSortedThroughJdk = mayProbe && new Orders(trials).lacksSortedThroughJdk();
            recipe.writesThrough = mayProbe && recipe.makesLoneIterators && new BareProfiles(trials).writesThrough();
            recipe.ownOrder = words.contains("own-order") ? new Orders(trials).comparator() : null;
        }
        recipe.copyConstructors = new CopyConstructors(trials, words, mayProbe);
        // A factory, or a constructor that is given a name, may mean to hand out the same store each time.
        if (!isWrapper && !recipe.hasPlainConstructor() && !Interfaces.isBare(type)) {
            recipe.makesSeparateInstances = mayProbe && !OwnClass.areInstancesShared(trials);
            if (mayProbe && !recipe.makesSeparateInstances) {
                recipe.notes.add("left out the calls that are given another instance of it, since making one changes the first");
            }
        }
        if (!isWrapper && (mayProbe || stated != null)) {
            Collisions.adoptIfSuited(trials, words);
        }
        return profile;
    }

    static String join(String... words) {
        return String.join(" ", new LinkedHashSet<>(List.of(String.join(" ", words).strip().split(" +"))));
    }

    /** The words of the nearest superclass in KNOWN, or null. */
    private String inherited() {
        Class<?> ancestor = type;
        while (ancestor != null && !KNOWN.containsKey(ancestor.getName())) {
            ancestor = ancestor.getSuperclass();
        }
        return ancestor == null ? null : KNOWN.get(ancestor.getName());
    }

    private Guess assume() {
        if (Interfaces.isBare(type)) {
            return new Guess(Interfaces.words(type), join(Interfaces.words(type), LEFT_OPEN));
        }
        String order = trials.is(SortedSet.class) ? "sorted" : trials.is(Set.class) ? "unordered" : "";
        String words = Objects.requireNonNullElse(inherited(), join(order, trials.is(AbstractList.class) ? "nulls" : "maybe-nulls", "best-effort"));
        String nulls = List.of(words.split(" ")).contains("nulls") ? "nulls" : "";
        return new Guess(join(Interfaces.words(type), words), join(Interfaces.words(type), new Orders(trials).promised(), nulls, LEFT_OPEN));
    }

    private Guess probe() throws Recipe.Unusable {
        if (Interfaces.isBare(type)) {
            return new BareProfiles(trials).infer();
        }
        // The capacity comes first, since the other trials have to stay within it.
        Guess capacity = new Capacities(trials).infer();
        String distinct = distinct();
        String nulls = nulls();
        boolean holdsNull = nulls.startsWith("nulls");
        Guess order = new Orders(trials).infer(holdsNull);
        String inherited = inherited();
        String policy = inherited != null ? inherited.substring(inherited.lastIndexOf(' ') + 1) : policy();
        Guess writes = new Writes(trials).infer(policy.equals("snapshot"));
        // Which element is evicted depends on the order, so that is not left open.
        String requiredOrder = capacity.likely.endsWith("evicts") && !trials.is(Map.class) ? order.likely : order.required;
        KeyedProfiles keyed = new KeyedProfiles(trials);
        String design = join(distinct, trials.is(Map.class) ? keyed.distinctValues() : "", order.required.startsWith("sorted") ? keyed.clampsRanges() : "");
        String nullValues = trials.is(Map.class) ? keyed.nullValues() : "";
        String interfaces = Interfaces.words(type);
        if (capacity.likely.endsWith("evicts") && trials.is(List.class)) {
            interfaces = join(interfaces.replaceAll("list|stack", ""));
            recipe.notes.add("it evicts, which List does not provide for, so it was tested only as a " + interfaces);
        }
        return new Guess(join(interfaces, order.likely, nulls, nullValues, design, writes.likely, capacity.likely, policy),
                join(interfaces, requiredOrder, holdsNull ? "nulls" : "", design, writes.required, capacity.required, LEFT_OPEN));
    }

    /**
     * Collection lets a class refuse an element that it holds. A list or a queue that does so may as well have lost it,
     * so that fails, and only gets a note.
     */
    private String distinct() {
        List<Object> twice = Numbering.keys(List.of(10, 10));
        if (trials.is(Set.class) || recipe.largest < twice.size()) {
            return "";
        }
        Object filled = trials.held(twice);
        Object isRefused = trials.attempt(List.of(10), subject -> !subject.add(twice.get(0)) && !subject.addAll(twice) && subject.size() == 1);
        // Two routes must agree, so that a fault in one of them is left for the search to report.
        boolean holdsOne = filled instanceof RuntimeException || filled.equals(twice.subList(0, 1));
        if (!holdsOne || isRefused.equals(false) || !(trials.held(List.of(10, 20)) instanceof List<?> two && two.size() == 2)) {
            return "";
        } else if (trials.is(List.class) || trials.is(Queue.class)) {
            recipe.notes.add("it holds no element twice; if that is by design, add `distinct` to its profile and pass that to --profile");
            return "";
        }
        recipe.refusesDuplicates = true;
        return "distinct";
    }

    private String nulls() {
        List<Consumer<Collection<Object>>> routes = new ArrayList<>(List.of(subject -> subject.add(null)));
        if (trials.is(List.class)) {
            routes.add(subject -> ((List<Object>) subject).add(0, null));
            routes.add(subject -> ((List<Object>) subject).set(0, null));
        }
        if (trials.is(Deque.class)) {
            routes.add(subject -> ((Deque<Object>) subject).addFirst(null));
            routes.add(subject -> ((Deque<Object>) subject).offerLast(null));
        }
        List<Object> start = trials.sample().subList(0, Math.max(0, trials.sample().size() - 1));
        List<Object> thrown = new ArrayList<>(routes.stream().map(route -> trials.thrownBy(start, route)).toList());
        // A sorted collection may take null while it has nothing to compare it with.
        Object filled = trials.held(trials.fitted(Arrays.asList(null, 10)));
        if (filled instanceof IllegalArgumentException || thrown.stream().anyMatch(IllegalArgumentException.class::isInstance)) {
            return "maybe-nulls";
        }
        long stored = thrown.stream().filter(Objects::isNull).count();
        long refused = thrown.stream().filter(NullPointerException.class::isInstance).count();
        if (filled instanceof NullPointerException || recipe.largest == 0) {
            return stored > refused || recipe.largest == 0 ? "maybe-nulls" : "";
        }
        return stored >= refused ? "nulls" : "";
    }

    /** What each way of moving an iterator does after each of these writes. */
    private List<Object> afterWrites(List<Consumer<Collection<Object>>> writes) {
        List<Object> outcomes = new ArrayList<>();
        for (Consumer<Collection<Object>> write : writes) {
            for (int move = 0; move < (trials.is(List.class) ? 3 : 2); move++) {
                int chosen = move;
                outcomes.add(trials.attempt(trials.sample(), subject -> {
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

    private String policy() {
        List<Consumer<Collection<Object>>> writes = new ArrayList<>(List.of(subject -> subject.add(Numbering.key(50))));
        if (trials.is(Deque.class)) {
            writes.add(subject -> ((Deque<Object>) subject).addFirst(Numbering.key(50)));
        }
        // An array deque notices some removals without promising to, so only for the others do they count.
        if (trials.is(List.class) || !trials.is(Queue.class)) {
            writes.add(subject -> subject.remove(Numbering.key(30)));
        }
        if (afterWrites(writes).stream().anyMatch(ConcurrentModificationException.class::isInstance)) {
            return "fail-fast";
        }
        List<Object> afterClear = afterWrites(List.of(Collection::clear));
        if (Numbering.isOfGivenType(afterClear.get(0)) && afterClear.get(1) instanceof UnsupportedOperationException && !seesAddition()) {
            return "snapshot";
        }
        Object concurrent = trials.attempt(trials.sample(), subject -> subject.spliterator().hasCharacteristics(Spliterator.CONCURRENT));
        return Boolean.TRUE.equals(concurrent) || trials.is(ConcurrentMap.class) ? "weakly-consistent" : "best-effort";
    }

    /** An iterator over linked nodes can outlive a clear without being a snapshot. */
    private boolean seesAddition() {
        return trials.attempt(trials.sample(), subject -> {
            Iterator<Object> iterator = subject.iterator();
            subject.add(Numbering.key(50));
            return trials.sample().stream().anyMatch(element -> Objects.equals(iterator.next(), Numbering.key(50))) || iterator.hasNext();
        }).equals(true);
    }
}
