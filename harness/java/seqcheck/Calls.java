package seqcheck;

import java.io.ByteArrayOutputStream;
import java.io.InvalidClassException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Performs the steps of one case. */
final class Calls {
    static final class CallbackException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    static final class Endless extends Error {
        private static final long serialVersionUID = 1;
    }

    /** What a handle's elements are. A map's are its entries. */
    enum Shows { ELEMENTS, VALUES, ENTRIES }

    /** An object that a step has made. */
    static final class Handle {
        final Object object;
        final Shows shows;
        /** For a spliterator, its collection; for a lone iterator, the list that its factory was given. */
        final Object source;
        /** The entry that an iterator last returned. */
        Map.Entry<Object, Object> entry;
        boolean hasThrownFromNext;

        Handle(Object object, Shows shows, Object source) {
            this.object = object;
            this.shows = shows;
            this.source = source;
        }
    }

    /** Null is the least element. A refused element, which is another Number, sorts by its value. */
    static final Comparator<Object> ORDER = (one, other) -> Long.compare(rank(one), rank(other));

    private static final int ALL_FLAGS = Spliterator.DISTINCT | Spliterator.SORTED | Spliterator.ORDERED | Spliterator.SIZED
            | Spliterator.NONNULL | Spliterator.IMMUTABLE | Spliterator.CONCURRENT | Spliterator.SUBSIZED;

    /** Where a step's arguments start, after the handle to bind, the receiver and the call. */
    private static final int ARGUMENTS = 3;

    final Recipe recipe;
    private final int limit;
    private final Map<Object, Handle> handles = new HashMap<>();
    private List<?> step;
    private Object subject;
    Handle handle;
    Object receiver;
    /** What the step passes, if it has the word for that. */
    Object ownClassArgument;
    /** The last argument, if it is a list. For a call with a callback, that is its hook. */
    private List<?> hook;
    private int callbackRuns;
    private boolean hasSplit;

    Calls(Recipe recipe, int limit) {
        this.recipe = recipe;
        this.limit = limit;
    }

    private static long rank(Object element) {
        return element == null ? Long.MIN_VALUE : ((Number) Numbering.numberOf(element)).longValue();
    }

    Object fill(List<Object> init) {
        return outcomeOf(calls -> {
            subject = recipe.build(init);
            handles.put(0, new Handle(subject, subject instanceof Collection ? Shows.ELEMENTS : Shows.ENTRIES, null));
            return Reply.OK;
        });
    }

    Object perform(List<?> next) {
        step = next;
        handle = handles.get(step.get(1));
        receiver = handle == null ? null : handle.object;
        hook = step.get(step.size() - 1) instanceof ArrayList<?> last ? last : null;
        callbackRuns = 0;
        CallTable.Call call = CallTable.find(key());
        if (receiver == null || call == null) {
            return Reply.UNOFFERED;
        }
        boolean isSuspect = EndlessScans.isSuspect(key());
        if (isSuspect && EndlessScans.wouldNotEnd(receiver, limit)) {
            return new Reply.Thrown(new Endless());
        }
        CallTable.Call whole = OwnClass.isPassedBy(this) ? calls -> OwnClass.perform(calls, call) : call;
        Object outcome = isSuspect ? Ballast.during(limit, () -> outcomeOf(whole)) : outcomeOf(whole);
        if (outcome instanceof Reply.Thrown thrown && thrown.cause() instanceof OutOfMemoryError) {
            EndlessScans.suspect(key());
            return EndlessScans.wouldNotEnd(receiver, limit) ? new Reply.Thrown(new Endless()) : outcome;
        }
        return outcome;
    }

    /** Null if no step has bound that handle. */
    Object objectOf(Object number) {
        return handles.containsKey(number) ? handles.get(number).object : null;
    }

    boolean hasOpenedHandles() {
        return handles.size() > 1;
    }

    private static Object withEntriesRead(Object outcome) {
        return outcome instanceof Reply.Elements walk && walk.elements() != null
                ? new Reply.Entries(Stream.of(walk.elements()).map(MapCalls::snapshot).toArray()) : MapCalls.snapshot(outcome);
    }

    private Object outcomeOf(CallTable.Call call) {
        try {
            if (step != null && (JdkFaults.wouldShow(this, key(), subject) || MapCalls.isDisputed(this, key()))) {
                return Reply.UNOFFERED;
            }
            return handle != null && handle.shows == Shows.ENTRIES ? withEntriesRead(call.on(this)) : call.on(this);
        } catch (InvocationTargetException wrapped) {
            return new Reply.Thrown(wrapped.getCause());
        } catch (Throwable thrown) {
            return new Reply.Thrown(thrown);
        }
    }

    Object bind(Object made) {
        return bind(made, handle.shows);
    }

    Object bind(Object made, Shows shows) {
        Object source = receiver instanceof Spliterator ? handle.source : receiver instanceof Bare bare ? bare.lastSource : receiver;
        handles.put(step.get(0), new Handle(made, shows, source));
        return made == null ? null : Reply.OK;
    }

    @SuppressWarnings("unchecked")
    <T> T it() {
        return (T) receiver;
    }

    /** A map's entry set stands in for it. */
    @SuppressWarnings("unchecked")
    Collection<Object> collection() {
        return (Collection<Object>) (handle.shows == Shows.ENTRIES && receiver instanceof Map<?, ?> map ? map.entrySet() : receiver);
    }

    Map<Object, Object> map() {
        return it();
    }

    List<Object> list() {
        return it();
    }

    Deque<Object> deque() {
        return it();
    }

    ListIterator<Object> listIterator() {
        return it();
    }

    Spliterator<Object> spliterator() {
        return it();
    }

    String key() {
        return (String) step.get(2);
    }

    int arity() {
        return step.size() - ARGUMENTS;
    }

    int number(int index) {
        return (Integer) step.get(ARGUMENTS + index);
    }

    /** The argument at this index if it is a word, and otherwise "". */
    String word(int index) {
        return index < arity() && step.get(ARGUMENTS + index) instanceof String word ? word : "";
    }

    boolean isNull() {
        return word(0).equals("null");
    }

    /** What the word `itself`, `null` or `object` stands for. */
    Object otherObject() {
        return isNull() ? null : word(0).equals("itself") ? receiver : new Object();
    }

    /** The collection that the argument at this index stands for. A word after it names its kind. */
    @SuppressWarnings("unchecked")
    Collection<Object> passed(int index) {
        if (!word(index).isEmpty()) {
            return word(index).equals("itself") ? collection() : null;
        }
        return switch (word(index + 1)) {
            case "linkedList" -> new LinkedList<>(elements(index));
            case "set" -> Collections.unmodifiableSet(new LinkedHashSet<>(elements(index)));
            case "collection" -> Collections.unmodifiableCollection(elements(index));
            case "sorted" -> new TreeSet<>(elements(index));
            case "descending" -> new TreeSet<>(elements(index)).descendingSet();
            case OwnClass.WORD -> (Collection<Object>) ownClassArgument;
            default -> elements(index);
        };
    }

    /** The type of the receiver's elements, or of its keys. */
    private ElementType elementType() {
        return handle.shows == Shows.VALUES ? Numbering.values : Numbering.keys;
    }

    private Object converted(Object number) {
        return Numbering.as(elementType(), recipe.element(number));
    }

    Object element(int index) {
        return converted(step.get(ARGUMENTS + index));
    }

    /** The argument at this index, as a map's value. */
    Object value(int index) {
        return Numbering.value(recipe.element(step.get(ARGUMENTS + index)));
    }

    List<Object> elements(int index) {
        List<Object> elements = new ArrayList<>((List<?>) step.get(ARGUMENTS + index));
        if (recipe.refusesNegatives || !Numbering.isPlain()) {
            elements.replaceAll(this::converted);
        }
        return elements;
    }

    /** Every callback runs this first. A hook holds its action, and the run that it acts on. */
    @SuppressWarnings("unchecked")
    void runHook() {
        if (hook != null && hook.get(1).equals(++callbackRuns)) {
            if (hook.get(0).equals("throw")) {
                throw new CallbackException();
            } else if (subject instanceof Collection) {
                ((Collection<Object>) subject).add(Numbering.key(0));
            } else {
                ((Map<Object, Object>) subject).put(Numbering.key(0), Numbering.value(0));
            }
        }
    }

    private static Object keyOf(Object element) {
        return element instanceof Map.Entry<?, ?> entry ? entry.getKey() : element;
    }

    boolean hasParity(Object element) {
        Object key = keyOf(element);
        runHook();
        return key != null && ((Integer) Numbering.numberOf(key) & 1) == ("odd".equals(step.get(ARGUMENTS)) ? 1 : 0);
    }

    Object increment(Object element) {
        runHook();
        return element == null ? null : Numbering.key(Retained.of((Integer) Numbering.numberOf(element) + 1));
    }

    int compare(Object one, Object other) {
        runHook();
        return switch (word(0)) {
            case "natural" -> ORDER.compare(one, other);
            case "reverse" -> ORDER.compare(other, one);
            default -> Long.compare(one == null ? -1 : rank(one) & 1, other == null ? -1 : rank(other) & 1);
        };
    }

    /** A walk that is given null in place of its action has no elements to show. */
    Object walked(Consumer<Consumer<Object>> walk) {
        if (isNull()) {
            walk.accept(null);
            return Reply.OK;
        }
        return visited(walk);
    }

    Reply.Elements visited(Consumer<Consumer<Object>> walk) {
        ArrayList<Object> visited = new ArrayList<>();
        walk.accept(element -> {
            if (visited.size() >= limit) {
                throw new Endless();
            }
            visited.add(handle.shows == Shows.ENTRIES ? MapCalls.snapshot(element) : element);
            runHook();
        });
        return new Reply.Elements(visited.toArray());
    }

    /** What {@code read} makes of each element, by plain calls of hasNext and next. */
    static <E> Object[] walk(Iterator<E> iterator, int limit, Function<E, Object> read) {
        ArrayList<Object> visited = new ArrayList<>();
        while (iterator.hasNext()) {
            if (visited.size() >= limit) {
                throw new Endless();
            }
            visited.add(read.apply(iterator.next()));
        }
        return visited.toArray();
    }

    Reply.Elements entries() {
        return new Reply.Elements(walk(collection().iterator(), limit, MapCalls::snapshot));
    }

    @SuppressWarnings("unchecked")
    Object next() {
        handle.hasThrownFromNext = true;
        Object element = this.<Iterator<?>>it().next();
        handle.hasThrownFromNext = false;
        if (handle.shows == Shows.ENTRIES) {
            handle.entry = element instanceof Map.Entry ? (Map.Entry<Object, Object>) element : null;
        }
        return element;
    }

    Object openListIterator() {
        return bind(receiver instanceof Bare bare ? bare.iterator() : arity() == 0 ? list().listIterator() : list().listIterator(number(0)));
    }

    Object tryAdvance() {
        boolean[] advanced = new boolean[1];
        Reply.Elements visited = visited(action -> advanced[0] = spliterator().tryAdvance(action));
        int count = visited.elements().length;
        return advanced[0] == (count > 0) ? visited : "returned " + advanced[0] + " after visiting " + count + " elements";
    }

    /** The model cannot run the subject's comparator, so a walk that goes against it is replaced by a text that says so. */
    Object inOwnOrder(Reply.Elements walk) {
        Object[] elements = walk.elements();
        boolean applies = recipe.ownOrder != null && elements != null && !(receiver instanceof Queue) && handle.shows != Shows.VALUES;
        for (int index = 1; applies && index < elements.length; index++) {
            if (recipe.ownOrder.compare(keyOf(elements[index - 1]), keyOf(elements[index])) > 0) {
                return elements[index - 1] + " before " + elements[index] + ", against its comparator";
            }
        }
        return walk;
    }

    /** Likewise for the head of a queue. */
    Object leastInOwnOrder(Object head) {
        for (Object held : recipe.ownOrder == null || head == null ? new Object[0] : collection().toArray()) {
            if (recipe.ownOrder.compare(head, held) > 0) {
                return head + " before " + held + ", against its comparator";
            }
        }
        return head;
    }

    Object trySplit() {
        Spliterator<Object> prefix = spliterator().trySplit();
        hasSplit |= prefix != null;
        return bind(prefix);
    }

    /** The model takes a sequence's estimate for exact, so one that need not be SIZED, and is not, is written as unknown. */
    Object estimateSize() {
        long estimate = spliterator().estimateSize();
        boolean mayBeUnsized = subject instanceof List ? hasSplit : subject instanceof Deque;
        return estimate >= 0 && mayBeUnsized && !spliterator().hasCharacteristics(Spliterator.SIZED) ? Long.MAX_VALUE : estimate;
    }

    Object hasCharacteristics() {
        return spliterator().hasCharacteristics(switch (word(0)) {
            case "ORDERED" -> Spliterator.ORDERED;
            case "SORTED" -> Spliterator.SORTED;
            case "SIZED" -> Spliterator.SIZED;
            default -> ALL_FLAGS;
        });
    }

    /** Any comparator is written `ok`. A sorted set's spliterator must order as the set does, which the model cannot see. */
    Object comparator() {
        Comparator<Object> own = spliterator().getComparator();
        if (handle.shows == Shows.ELEMENTS && handle.source instanceof SortedSet<?> set && !Orders.agree(own, set.comparator())) {
            return "not the set's comparator";
        }
        return own == null ? null : Reply.OK;
    }

    Object toArray() {
        if (arity() == 0) {
            return inOwnOrder(receiver instanceof Collection ? new Reply.Elements(EndlessScans.toArray(collection(), limit)) : entries());
        } else if (arity() == 2) {
            return ToArray.intoWrongType(number(0), elementType(), collection());
        }
        Class<?> component = handle.shows == Shows.ENTRIES ? Map.Entry.class : elementType().boxed;
        return word(0).isEmpty() ? ToArray.into(number(0), component, elementType(), collection()) : ToArray.named(word(0), component, collection());
    }

    Object stream() {
        Stream<Object> stream = collection().stream();
        return stream.isParallel() ? "a parallel stream" : visited(stream::forEachOrdered);
    }

    /** A text that lists no elements may hold an address, which would differ from run to run, so it is left alone. */
    Object text() {
        String text = Numbering.values.numbered(Numbering.keys.numbered(receiver.toString()));
        boolean mayList = text != null && !text.isEmpty() && "]})>".indexOf(text.charAt(text.length() - 1)) >= 0 && text.indexOf('@') < 0;
        return mayList || text == null ? text : Reply.UNOFFERED;
    }

    Object shuffle() {
        Collections.shuffle(list(), new Random(number(0)));
        return new Reply.Elements(list().toArray());
    }

    /** A class can inherit Serializable without meaning it. */
    Object roundTrip() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream output = new ObjectOutputStream(bytes)) {
                output.writeObject(receiver);
            }
            return bind(Retained.read(bytes.toByteArray()));
        } catch (NotSerializableException | InvalidClassException unmeant) {
            return Reply.UNOFFERED;
        }
    }
}
