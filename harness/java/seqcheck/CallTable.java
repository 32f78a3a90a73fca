package seqcheck;

import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.Stack;
import java.util.Vector;
import java.util.stream.Stream;

/** The line that makes each call, and which of the calls a class has. */
final class CallTable {
    interface Call {
        Object on(Calls step) throws Throwable;
    }

    interface VoidCall {
        void on(Calls step) throws Throwable;
    }

    private record Entry(Class<?> needs, Call call) {}

    private static final Map<String, Entry> TABLE = new HashMap<>();

    private CallTable() {}

    static void gives(Class<?> needs, String key, Call call) {
        TABLE.put(key, new Entry(needs, call));
    }

    static void does(Class<?> needs, String key, VoidCall call) {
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
        gives(type, "Collection.equals", s -> s.receiver.equals(s.otherObject()));
        gives(type, "Collection.stream", Calls::stream);
        gives(type, "Collection.streamForEachOrdered", s -> s.visited(s.collection().parallelStream()::forEachOrdered));
        gives(type, "Collection.streamForEach", s -> s.visited(s.collection().parallelStream()::forEach));
        gives(type, "Collection.enumeration", s ->
                s.bind(s.receiver instanceof Vector<?> vector ? vector.elements() : Collections.enumeration(s.collection())));
        gives(Cloneable.class, "Object.clone", CallTable::cloned);
        gives(Serializable.class, "Object.roundTrip", Calls::roundTrip);
        gives(type, "Object.copyConstruct", CopyConstructors::perform);
        gives(type, "Wrapper.backing", s -> s.bind(s.recipe.backing));
        gives(type, "Collections.min", s -> Collections.min(s.collection(), Calls.ORDER));
        gives(type, "Collections.max", s -> Collections.max(s.collection(), Calls.ORDER));
        gives(type, "Collections.frequency", s -> Collections.frequency(s.collection(), s.element(0)));
        gives(type, "Collections.disjoint", s -> Collections.disjoint(s.collection(), s.elements(0)));

        gives(type, "Iterator.hasNext", s -> s.<Iterator<?>>it().hasNext());
        gives(type, "Iterator.next", Calls::next);
        does(type, "Iterator.remove", s -> s.<Iterator<?>>it().remove());
        gives(type, "Iterator.forEachRemaining", s -> s.walked(s.<Iterator<?>>it()::forEachRemaining));
        gives(Iterator.class, "Iterator.source", s -> new Reply.Elements(((List<?>) s.handle.source).toArray()));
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
        gives(type, "List.listIterator", Calls::openListIterator);
        gives(type, "List.subList", s -> s.bind(s.list().subList(s.number(0), s.number(1))));
        does(type, "List.replaceAll", s -> s.list().replaceAll(s.isNull() ? null : s::increment));
        does(type, "List.sort", s -> s.list().sort(s.isNull() ? null : s::compare));
        gives(type, "List.equals", s -> s.list().equals(s.passed(0)));
        gives(type, "List.hashCode", Hashes::ofReceiver);
        does(type, "Lists.reverse", s -> Collections.reverse(s.list()));
        does(type, "Lists.swap", s -> Collections.swap(s.list(), s.number(0), s.number(1)));
        does(type, "Lists.rotate", s -> Collections.rotate(s.list(), s.number(0)));
        does(type, "Lists.fill", s -> Collections.fill(s.list(), s.element(0)));
        does(type, "Lists.copy", s -> Collections.copy(s.list(), s.elements(0)));
        gives(type, "Lists.shuffle", Calls::shuffle);
        gives(type, "Lists.binarySearch", s -> Collections.binarySearch(s.list(), s.element(0), Calls.ORDER));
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
        gives(type, "Set.hashCode", Hashes::ofReceiver);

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

        KeyedTable.fill();
    }

    /** Null for a call that the driver does not know. */
    static Call find(Object key) {
        Entry entry = TABLE.get(key);
        return entry == null ? null : entry.call();
    }

    static boolean has(Class<?> type, String key) {
        if (!Interfaces.isBare(type)) {
            return TABLE.containsKey(key) && Interfaces.has(type, TABLE.get(key).needs());
        }
        return key.matches("Iterable.*|Iterator.*|Collection\\.(toArray|forEach|spliterator)|Spliterator.*")
                || (Interfaces.has(type, ListIterator.class) && key.matches("ListIterator.*|List.listIterator"));
    }

    /** The calls that this JDK and this class have. */
    static List<String> offered(Class<?> type, Recipe recipe) {
        List<String> keys = new ArrayList<>(TABLE.keySet());
        keys.removeIf(key -> !has(type, key)
                || (key.equals("Object.clone") && publicClone(type) == null)
                || (key.equals("Object.copyConstruct") && !recipe.copyConstructors.isOffered)
                || (key.equals("Wrapper.backing") && recipe.backing == null)
                || (key.equals("Iterator.source") && !recipe.writesThrough));
        if (Interfaces.has(type, Set.class) && keys.removeAll(List.of("List.equals", "List.hashCode"))) {
            recipe.notes.add("left out equals() and hashCode(), on which List and Set disagree");
        }
        JdkFaults.leaveOut(keys, type, recipe);
        keys.addAll(Overloads.of(keys, recipe.makesSeparateInstances));
        return keys;
    }

    /** A subclass may override an inherited clone only to refuse it. A refusal from deeper down may be a fault. */
    private static Object cloned(Calls step) throws Exception {
        try {
            return step.bind(publicClone(step.receiver.getClass()).invoke(step.receiver));
        } catch (InvocationTargetException thrown) {
            Throwable cause = thrown.getCause();
            boolean isRefusal = cause instanceof CloneNotSupportedException || cause instanceof UnsupportedOperationException;
            if (isRefusal && Stream.of(cause.getStackTrace()).limit(1).anyMatch(frame -> frame.getMethodName().equals("clone"))) {
                return Reply.UNOFFERED;
            }
            throw thrown;
        }
    }

    private static Method publicClone(Class<?> type) {
        try {
            Method clone = type.getMethod("clone");
            return Modifier.isPublic(clone.getDeclaringClass().getModifiers()) || clone.trySetAccessible() ? clone : null;
        } catch (NoSuchMethodException none) {
            return null;
        }
    }
}
