package seqcheck;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InvalidClassException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.Stack;
import java.util.Vector;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Performs the steps of one case. */
final class Calls {
    static final class CallbackException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    static final class Endless extends Error {
        private static final long serialVersionUID = 1;
    }

    private interface Call {
        Object on(Calls step) throws Throwable;
    }

    private interface VoidCall {
        void on(Calls step) throws Throwable;
    }

    private record Entry(Class<?> needs, Call call) {}

    private static final Map<String, Entry> TABLE = new HashMap<>();

    /** Null is the least element. A refused element, which is a Long, sorts by its value. */
    static final Comparator<Object> ORDER = (one, other) -> Long.compare(rank(one), rank(other));

    private static final int ALL_FLAGS = Spliterator.DISTINCT | Spliterator.SORTED | Spliterator.ORDERED | Spliterator.SIZED
            | Spliterator.NONNULL | Spliterator.IMMUTABLE | Spliterator.CONCURRENT | Spliterator.SUBSIZED;

    /** Where a step's arguments start, after the handle to bind, the receiver and the call. */
    private static final int ARGUMENTS = 3;

    private final Recipe recipe;
    private final int limit;
    private final Map<Object, Object> handles = new HashMap<>();
    private List<?> step;
    private Object receiver;
    /** The last argument, if it is a list. For a call with a callback, that is its hook. */
    private List<?> hook;
    private int callbackRuns;
    private boolean hasSplit;

    Calls(Recipe recipe, int limit) {
        this.recipe = recipe;
        this.limit = limit;
    }

    private static long rank(Object element) {
        return element == null ? Long.MIN_VALUE : element instanceof Integer number ? number.longValue() : (Long) element;
    }

    private static void gives(Class<?> needs, String key, Call call) {
        TABLE.put(key, new Entry(needs, call));
    }

    private static void does(Class<?> needs, String key, VoidCall call) {
        gives(needs, key, step -> {
            call.on(step);
            return Reply.OK;
        });
    }

    static {
        Class<?> type = Collection.class;
        gives(type, "Iterable.iterator", s -> s.bind(s.collection().iterator()));
        gives(type, "Collection.size", s -> s.collection().size());
        gives(type, "Collection.isEmpty", s -> s.collection().isEmpty());
        gives(type, "Collection.toArray", Calls::toArray);
        gives(type, "Collection.add", s -> s.collection().add(s.element(0)));
        does(type, "Collection.clear", s -> s.collection().clear());
        gives(type, "Collection.contains", s -> s.collection().contains(s.element(0)));
        gives(type, "Collection.removeValue", s -> s.collection().remove(s.element(0)));
        gives(type, "Collection.addAll", s -> s.collection().addAll(s.passed(0)));
        gives(type, "Collection.containsAll", s -> s.collection().containsAll(s.passed(0)));
        gives(type, "Collection.removeAll", s -> s.collection().removeAll(s.passed(0)));
        gives(type, "Collection.retainAll", s -> s.collection().retainAll(s.passed(0)));
        gives(type, "Collection.removeIf", s -> s.collection().removeIf(s.isNull() ? null : s::hasParity));
        gives(type, "Collection.forEach", s -> s.isNull() ? s.walked(s.collection()::forEach) : s.inOwnOrder(s.visited(s.collection()::forEach)));
        gives(type, "Collection.toString", Calls::text);
        gives(type, "Collection.spliterator", s -> s.bind(s.collection().spliterator()));
        gives(type, "Collection.equals", s -> s.receiver.equals(s.word(0).equals("object") ? new Object() : s.passed(0)));
        gives(type, "Collection.stream", Calls::stream);
        gives(type, "Collection.streamForEachOrdered", s -> s.visited(s.collection().parallelStream()::forEachOrdered));
        gives(type, "Collection.streamForEach", s -> s.visited(s.collection().parallelStream()::forEach));
        gives(type, "Collection.enumeration", s ->
                s.bind(s.receiver instanceof Vector<?> vector ? vector.elements() : Collections.enumeration(s.collection())));
        gives(Cloneable.class, "Object.clone", s -> s.bind(publicClone(s.receiver.getClass()).invoke(s.receiver)));
        gives(Serializable.class, "Object.roundTrip", Calls::roundTrip);
        gives(type, "Wrapper.backing", s -> s.bind(s.recipe.backing));
        gives(type, "Collections.min", s -> Collections.min(s.collection(), ORDER));
        gives(type, "Collections.max", s -> Collections.max(s.collection(), ORDER));
        gives(type, "Collections.frequency", s -> Collections.frequency(s.collection(), s.element(0)));
        gives(type, "Collections.disjoint", s -> Collections.disjoint(s.collection(), s.elements(0)));

        gives(type, "Iterator.hasNext", s -> s.<Iterator<?>>it().hasNext());
        gives(type, "Iterator.next", s -> s.<Iterator<?>>it().next());
        does(type, "Iterator.remove", s -> s.<Iterator<?>>it().remove());
        gives(type, "Iterator.forEachRemaining", s -> s.walked(s.<Iterator<?>>it()::forEachRemaining));
        gives(type, "Enumeration.hasMoreElements", s -> s.<Enumeration<?>>it().hasMoreElements());
        gives(type, "Enumeration.nextElement", s -> s.<Enumeration<?>>it().nextElement());
        gives(type, "Spliterator.tryAdvance", s -> s.isNull() ? s.spliterator().tryAdvance(null) : s.tryAdvance());
        gives(type, "Spliterator.trySplit", Calls::trySplit);
        gives(type, "Spliterator.forEachRemaining", s -> s.walked(s.spliterator()::forEachRemaining));
        gives(type, "Spliterator.estimateSize", Calls::estimateSize);
        gives(type, "Spliterator.getExactSizeIfKnown", s -> s.spliterator().getExactSizeIfKnown());
        gives(type, "Spliterator.characteristics", s -> s.spliterator().characteristics());
        gives(type, "Spliterator.hasCharacteristics", Calls::hasCharacteristics);
        gives(type, "Spliterator.getComparator", Calls::comparator);

        type = List.class;
        gives(type, "List.get", s -> s.list().get(s.number(0)));
        gives(type, "List.set", s -> s.list().set(s.number(0), s.element(1)));
        does(type, "List.add", s -> s.list().add(s.number(0), s.element(1)));
        gives(type, "List.remove", s -> s.list().remove(s.number(0)));
        gives(type, "List.addAll", s -> s.list().addAll(s.number(0), s.passed(1)));
        gives(type, "List.indexOf", s -> s.list().indexOf(s.element(0)));
        gives(type, "List.lastIndexOf", s -> s.list().lastIndexOf(s.element(0)));
        gives(type, "List.listIterator", s -> s.bind(s.arity() == 0 ? s.list().listIterator() : s.list().listIterator(s.number(0))));
        gives(type, "List.subList", s -> s.bind(s.list().subList(s.number(0), s.number(1))));
        does(type, "List.replaceAll", s -> s.list().replaceAll(s.isNull() ? null : s::increment));
        does(type, "List.sort", s -> s.list().sort(s.isNull() ? null : s::compare));
        gives(type, "List.equals", s -> s.list().equals(s.passed(0)));
        gives(type, "List.hashCode", s -> s.list().hashCode());
        does(type, "Lists.reverse", s -> Collections.reverse(s.list()));
        does(type, "Lists.swap", s -> Collections.swap(s.list(), s.number(0), s.number(1)));
        does(type, "Lists.rotate", s -> Collections.rotate(s.list(), s.number(0)));
        does(type, "Lists.fill", s -> Collections.fill(s.list(), s.element(0)));
        does(type, "Lists.copy", s -> Collections.copy(s.list(), s.elements(0)));
        gives(type, "Lists.shuffle", Calls::shuffle);
        gives(type, "Lists.binarySearch", s -> Collections.binarySearch(s.list(), s.element(0), ORDER));
        gives(type, "Lists.indexOfSubList", s -> Collections.indexOfSubList(s.list(), s.elements(0)));
        gives(type, "Lists.lastIndexOfSubList", s -> Collections.lastIndexOfSubList(s.list(), s.elements(0)));
        gives(type, "ListIterator.hasPrevious", s -> s.listIterator().hasPrevious());
        gives(type, "ListIterator.previous", s -> s.listIterator().previous());
        gives(type, "ListIterator.nextIndex", s -> s.listIterator().nextIndex());
        gives(type, "ListIterator.previousIndex", s -> s.listIterator().previousIndex());
        does(type, "ListIterator.set", s -> s.listIterator().set(s.element(0)));
        does(type, "ListIterator.add", s -> s.listIterator().add(s.element(0)));
        // These came with Java 21, and the driver is compiled for 17.
        for (Method method : List.class.getMethods()) {
            String key = "List." + method.getName();
            switch (method.getName()) {
                case "reversed" -> gives(type, key, s -> s.bind(method.invoke(s.receiver)));
                case "getFirst", "getLast", "removeFirst", "removeLast" -> gives(type, key, s -> method.invoke(s.receiver));
                case "addFirst", "addLast" -> does(type, key, s -> method.invoke(s.receiver, s.element(0)));
                default -> { }
            }
        }

        type = Set.class;
        gives(type, "Set.equalsSet", s -> s.receiver.equals(new HashSet<>(s.elements(0))));
        gives(type, "Set.equals", s -> s.receiver.equals(s.passed(0)));
        gives(type, "Set.hashCode", s -> s.receiver.hashCode());

        type = Queue.class;
        gives(type, "Queue.offer", s -> s.<Queue<Object>>it().offer(s.element(0)));
        gives(type, "Queue.poll", s -> s.leastInOwnOrder(s.<Queue<?>>it().poll()));
        gives(type, "Queue.peek", s -> s.leastInOwnOrder(s.<Queue<?>>it().peek()));
        gives(type, "Queue.element", s -> s.leastInOwnOrder(s.<Queue<?>>it().element()));
        gives(type, "Queue.remove", s -> s.leastInOwnOrder(s.<Queue<?>>it().remove()));

        type = Deque.class;
        does(type, "Deque.addFirst", s -> s.deque().addFirst(s.element(0)));
        does(type, "Deque.addLast", s -> s.deque().addLast(s.element(0)));
        gives(type, "Deque.offerFirst", s -> s.deque().offerFirst(s.element(0)));
        gives(type, "Deque.offerLast", s -> s.deque().offerLast(s.element(0)));
        gives(type, "Deque.removeFirst", s -> s.deque().removeFirst());
        gives(type, "Deque.removeLast", s -> s.deque().removeLast());
        gives(type, "Deque.pollFirst", s -> s.deque().pollFirst());
        gives(type, "Deque.pollLast", s -> s.deque().pollLast());
        gives(type, "Deque.getFirst", s -> s.deque().getFirst());
        gives(type, "Deque.getLast", s -> s.deque().getLast());
        gives(type, "Deque.peekFirst", s -> s.deque().peekFirst());
        gives(type, "Deque.peekLast", s -> s.deque().peekLast());
        does(type, "Deque.push", s -> s.deque().push(s.element(0)));
        gives(type, "Deque.pop", s -> s.deque().pop());
        gives(type, "Deque.removeFirstOccurrence", s -> s.deque().removeFirstOccurrence(s.element(0)));
        gives(type, "Deque.removeLastOccurrence", s -> s.deque().removeLastOccurrence(s.element(0)));
        gives(type, "Deque.descendingIterator", s -> s.bind(s.deque().descendingIterator()));

        type = Stack.class;
        gives(type, "Stack.push", s -> s.<Stack<Object>>it().push(s.element(0)));
        gives(type, "Stack.pop", s -> s.<Stack<?>>it().pop());
        gives(type, "Stack.peek", s -> s.<Stack<?>>it().peek());
        gives(type, "Stack.empty", s -> s.<Stack<?>>it().empty());
        gives(type, "Stack.search", s -> s.<Stack<?>>it().search(s.element(0)));
    }

    static boolean has(Class<?> type, String key) {
        return TABLE.containsKey(key) && TABLE.get(key).needs().isAssignableFrom(type);
    }

    /** The calls that this JDK and this class have. */
    static List<String> offered(Class<?> type, Recipe recipe) {
        List<String> keys = new ArrayList<>(TABLE.keySet());
        keys.removeIf(key -> !has(type, key)
                || (key.equals("Object.clone") && publicClone(type) == null)
                || (key.equals("Wrapper.backing") && recipe.backing == null));
        if (keys.contains("List.reversed") && !type.getName().startsWith("java.") && isInherited(type, "reversed")) {
            keys.remove("List.reversed");
            recipe.notes.add("left out reversed(), which the class inherits from the JDK, whose view has known faults of its own");
        }
        if (recipe.lacksSortedThroughJdk) {
            keys.removeAll(List.of("Spliterator.characteristics", "Spliterator.hasCharacteristics", "Spliterator.getComparator"));
            recipe.notes.add("left out its spliterator's flags, since that is the JDK's own for a descending view, which is known not to report SORTED");
        }
        keys.addAll(Overloads.of(keys));
        return keys;
    }

    private static boolean isInherited(Class<?> type, String name) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name))
                .allMatch(method -> method.getDeclaringClass().getName().startsWith("java."));
    }

    private static Method publicClone(Class<?> type) {
        try {
            Method clone = type.getMethod("clone");
            return Modifier.isPublic(clone.getDeclaringClass().getModifiers()) || clone.trySetAccessible() ? clone : null;
        } catch (NoSuchMethodException none) {
            return null;
        }
    }

    Object fill(List<Object> init) {
        return outcomeOf(calls -> {
            handles.put(0, recipe.build(init));
            return Reply.OK;
        });
    }

    Object perform(List<?> next) {
        step = next;
        receiver = handles.get(step.get(1));
        hook = step.get(step.size() - 1) instanceof ArrayList<?> last ? last : null;
        callbackRuns = 0;
        Entry entry = TABLE.get(step.get(2));
        return receiver == null || entry == null ? Reply.UNOFFERED : outcomeOf(entry.call());
    }

    private Object outcomeOf(Call call) {
        try {
            return call.on(this);
        } catch (InvocationTargetException wrapped) {
            return new Reply.Thrown(wrapped.getCause());
        } catch (Throwable thrown) {
            return new Reply.Thrown(thrown);
        }
    }

    private Object bind(Object made) {
        handles.put(step.get(0), made);
        return made == null ? null : Reply.OK;
    }

    @SuppressWarnings("unchecked")
    private <T> T it() {
        return (T) receiver;
    }

    private Collection<Object> collection() {
        return it();
    }

    private List<Object> list() {
        return it();
    }

    private Deque<Object> deque() {
        return it();
    }

    private ListIterator<Object> listIterator() {
        return it();
    }

    private Spliterator<Object> spliterator() {
        return it();
    }

    private int arity() {
        return step.size() - ARGUMENTS;
    }

    private int number(int index) {
        return (Integer) step.get(ARGUMENTS + index);
    }

    /** The argument at this index if it is a word, and otherwise "". */
    private String word(int index) {
        return index < arity() && step.get(ARGUMENTS + index) instanceof String word ? word : "";
    }

    private boolean isNull() {
        return word(0).equals("null");
    }

    /** The collection that the argument at this index stands for. A word after it names its kind. */
    private Collection<Object> passed(int index) {
        if (!word(index).isEmpty()) {
            return word(index).equals("itself") ? collection() : null;
        }
        return switch (word(index + 1)) {
            case "linkedList" -> new LinkedList<>(elements(index));
            case "set" -> Collections.unmodifiableSet(new LinkedHashSet<>(elements(index)));
            case "collection" -> Collections.unmodifiableCollection(elements(index));
            default -> elements(index);
        };
    }

    private Object element(int index) {
        return recipe.element(step.get(ARGUMENTS + index));
    }

    private List<Object> elements(int index) {
        List<Object> elements = new ArrayList<>((List<?>) step.get(ARGUMENTS + index));
        if (recipe.refusesNegatives) {
            elements.replaceAll(recipe::element);
        }
        return elements;
    }

    /** Every callback runs this first. A hook holds its action, and the run that it acts on. */
    private void runHook() {
        if (hook != null && hook.get(1).equals(++callbackRuns)) {
            if (hook.get(0).equals("throw")) {
                throw new CallbackException();
            }
            @SuppressWarnings("unchecked")
            Collection<Object> subject = (Collection<Object>) handles.get(0);
            subject.add(0);
        }
    }

    private boolean hasParity(Object element) {
        runHook();
        return element != null && ((Integer) element & 1) == ("odd".equals(step.get(ARGUMENTS)) ? 1 : 0);
    }

    private Object increment(Object element) {
        runHook();
        return element == null ? null : (Object) ((Integer) element + 1);
    }

    private int compare(Object one, Object other) {
        runHook();
        return switch (word(0)) {
            case "natural" -> ORDER.compare(one, other);
            case "reverse" -> ORDER.compare(other, one);
            default -> Long.compare(one == null ? -1 : rank(one) & 1, other == null ? -1 : rank(other) & 1);
        };
    }

    /** A walk that is given null in place of its action has no elements to show. */
    private Object walked(Consumer<Consumer<Object>> walk) {
        if (isNull()) {
            walk.accept(null);
            return Reply.OK;
        }
        return visited(walk);
    }

    private Reply.Elements visited(Consumer<Consumer<Object>> walk) {
        ArrayList<Object> visited = new ArrayList<>();
        walk.accept(element -> {
            if (visited.size() >= limit) {
                throw new Endless();
            }
            visited.add(element);
            runHook();
        });
        return new Reply.Elements(visited.toArray());
    }

    private Object tryAdvance() {
        boolean[] advanced = new boolean[1];
        Reply.Elements visited = visited(action -> advanced[0] = spliterator().tryAdvance(action));
        int count = visited.elements().length;
        return advanced[0] == (count > 0) ? visited : "returned " + advanced[0] + " after visiting " + count + " elements";
    }

    /** The model cannot run the subject's comparator, so a walk that goes against it is replaced by a text that says so. */
    private Object inOwnOrder(Reply.Elements walk) {
        Object[] elements = walk.elements();
        boolean applies = recipe.ownOrder != null && elements != null && !(receiver instanceof Queue);
        for (int index = 1; applies && index < elements.length; index++) {
            if (recipe.ownOrder.compare(elements[index - 1], elements[index]) > 0) {
                return elements[index - 1] + " before " + elements[index] + ", against its comparator";
            }
        }
        return walk;
    }

    /** Likewise for the head of a queue. */
    private Object leastInOwnOrder(Object head) {
        for (Object held : recipe.ownOrder == null || head == null ? new Object[0] : collection().toArray()) {
            if (recipe.ownOrder.compare(head, held) > 0) {
                return head + " before " + held + ", against its comparator";
            }
        }
        return head;
    }

    private Object trySplit() {
        Spliterator<Object> prefix = spliterator().trySplit();
        hasSplit |= prefix != null;
        return bind(prefix);
    }

    /** The model takes a sequence's estimate for exact, so one that need not be SIZED, and is not, is written as unknown. */
    private Object estimateSize() {
        long estimate = spliterator().estimateSize();
        boolean mayBeUnsized = handles.get(0) instanceof List ? hasSplit : handles.get(0) instanceof Deque;
        return estimate >= 0 && mayBeUnsized && !spliterator().hasCharacteristics(Spliterator.SIZED) ? Long.MAX_VALUE : estimate;
    }

    private Object hasCharacteristics() {
        return spliterator().hasCharacteristics(switch (word(0)) {
            case "ORDERED" -> Spliterator.ORDERED;
            case "SORTED" -> Spliterator.SORTED;
            case "SIZED" -> Spliterator.SIZED;
            default -> ALL_FLAGS;
        });
    }

    /** Any comparator is written `ok`. A sorted set's spliterator must order as the set does, which the model cannot see. */
    private Object comparator() {
        Comparator<Object> own = spliterator().getComparator();
        if (handles.get(0) instanceof SortedSet<?> set && !Orders.agree(own, set.comparator())) {
            return "not the set's comparator";
        }
        return own == null ? null : Reply.OK;
    }

    private Object toArray() {
        if (arity() == 0) {
            return inOwnOrder(new Reply.Elements(collection().toArray()));
        } else if (arity() == 2) {
            return ToArray.intoStrings(number(0), collection());
        }
        return word(0).isEmpty() ? ToArray.into(number(0), collection()) : ToArray.named(word(0), collection());
    }

    private Object stream() {
        Stream<Object> stream = collection().stream();
        return stream.isParallel() ? "a parallel stream" : visited(stream::forEachOrdered);
    }

    /** A text that lists no elements may hold an address, which would differ from run to run, so it is left alone. */
    private Object text() {
        String text = receiver.toString();
        boolean mayList = text != null && !text.isEmpty() && "]})>".indexOf(text.charAt(text.length() - 1)) >= 0 && text.indexOf('@') < 0;
        return mayList || text == null ? text : Reply.UNOFFERED;
    }

    private Object shuffle() {
        Collections.shuffle(list(), new Random(number(0)));
        return new Reply.Elements(list().toArray());
    }

    /** A class can inherit Serializable without meaning it. */
    private Object roundTrip() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream output = new ObjectOutputStream(bytes)) {
                output.writeObject(receiver);
            }
            return bind(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
        } catch (NotSerializableException | InvalidClassException unmeant) {
            return Reply.UNOFFERED;
        }
    }
}
