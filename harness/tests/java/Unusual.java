import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractQueue;
import java.util.AbstractSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentMap;

/** Collections that keep their contracts in unusual ways. */
public final class Unusual {
    static final Comparator<Integer> BY_DIGITS = Comparator.comparing(number -> Integer.toString(number));

    private Unusual() {}

    public static Collection<Integer> holdsEachOnce() {
        return Collections.synchronizedCollection(new HashSet<>());
    }

    /** The spliterator that it inherits reports no order. */
    private static class Listed extends AbstractSet<Integer> {
        final List<Integer> elements = new ArrayList<>();

        @Override
        public boolean add(Integer element) {
            return !contains(element) && elements.add(element);
        }

        @Override
        public Iterator<Integer> iterator() {
            return elements.iterator();
        }

        @Override
        public int size() {
            return elements.size();
        }
    }

    public static Set<Integer> inOrderOfInsertion() {
        return new Listed();
    }

    public static Set<Integer> fillsGapsFromItsEnd() {
        return new Listed() {
            @Override
            public boolean remove(Object element) {
                int index = elements.indexOf(element);
                if (index >= 0) {
                    Collections.swap(elements, index, size() - 1);
                    elements.remove(size() - 1);
                }
                return index >= 0;
            }
        };
    }

    public static Set<Integer> shuffledByRetainAll() {
        return new Listed() {
            @Override
            public boolean retainAll(Collection<?> kept) {
                Collections.reverse(elements);
                return super.retainAll(kept);
            }
        };
    }

    public static Queue<Integer> queuesEachOnce() {
        return new LinkedList<>() {
            private static final long serialVersionUID = 1;

            @Override
            public boolean add(Integer element) {
                return !contains(element) && super.add(element);
            }

            @Override
            public boolean addAll(Collection<? extends Integer> elements) {
                return elements.stream().filter(this::add).toList().size() > 0;
            }
        };
    }

    /** It keeps the four that come first by their digits. */
    public static Queue<Integer> bestByDigits() {
        return new PriorityQueue<>(BY_DIGITS) {
            private static final long serialVersionUID = 1;

            @Override
            public boolean offer(Integer element) {
                return super.offer(element) && (size() <= 4 || remove(Collections.max(this, BY_DIGITS)));
            }
        };
    }

    public static Set<Integer> listAndSet() {
        class Both extends ArrayList<Integer> implements Set<Integer> {
            private static final long serialVersionUID = 1;

            @Override
            public boolean add(Integer element) {
                return !contains(element) && super.add(element);
            }

            @Override
            public int hashCode() {
                return new HashSet<>(this).hashCode();
            }

            @Override
            public boolean equals(Object other) {
                return new HashSet<>(this).equals(other);
            }
        }
        return new Both();
    }

    /** It holds its values weakly, and has them collected whenever it is asked for its size. */
    public static final class WeakValues extends AbstractMap<Integer, Integer> implements Serializable {
        private static final long serialVersionUID = 1;
        private final transient Map<Integer, WeakReference<Integer>> values = new TreeMap<>();

        public WeakValues() {}

        @Override
        public Integer put(Integer key, Integer value) {
            values.put(key, new WeakReference<>(value));
            return null;
        }

        @Override
        public int size() {
            System.gc();
            return (int) values.values().stream().filter(value -> value.get() != null).count();
        }

        @Override
        public Set<Entry<Integer, Integer>> entrySet() {
            Map<Integer, Integer> held = new TreeMap<>();
            values.forEach((key, value) -> held.put(key, value.get()));
            return held.entrySet();
        }

        private Object writeReplace() {
            return new Serialized(new TreeMap<>(this));
        }

        private record Serialized(TreeMap<Integer, Integer> held) implements Serializable {
            private Object readResolve() {
                WeakValues copy = new WeakValues();
                copy.putAll(held);
                return copy;
            }
        }
    }

    /** Its type says only that it can be walked. */
    public static Iterable<Map.Entry<Integer, Integer>> walkableMap(Map<Integer, Integer> content) {
        class Walkable extends HashMap<Integer, Integer> implements Iterable<Map.Entry<Integer, Integer>> {
            private static final long serialVersionUID = 1;

            @Override
            public Iterator<Map.Entry<Integer, Integer>> iterator() {
                return entrySet().iterator();
            }
        }
        Walkable map = new Walkable();
        map.putAll(content);
        return map;
    }

    /** Its putIfAbsent does what ConcurrentMap's says, which for a null value is not what Map's says. */
    public static Map<Integer, Integer> concurrentWithNulls() {
        class Concurrent extends HashMap<Integer, Integer> implements ConcurrentMap<Integer, Integer> {
            private static final long serialVersionUID = 1;

            @Override
            public Integer putIfAbsent(Integer key, Integer value) {
                return containsKey(key) ? get(key) : put(key, value);
            }
        }
        return new Concurrent();
    }

    public static List<Integer> refusesNull(List<Integer> content) {
        content.forEach(Objects::requireNonNull);
        return Collections.unmodifiableList(content);
    }

    /** Names its caller in refusing null, as the checks that Kotlin compiles into a method do. */
    public static Queue<Integer> readsItsStack() {
        @SuppressWarnings("serial")
        class Checked extends ArrayDeque<Integer> {
            @Override
            public void addLast(Integer element) {
                super.addLast(Objects.requireNonNull(element, () -> "in " + Thread.currentThread().getStackTrace()[3]));
            }
        }
        return new Checked();
    }

    @SuppressWarnings("serial")
    public static class RefusesToClone extends ArrayDeque<Integer> {
        public RefusesToClone() {}

        @Override
        public ArrayDeque<Integer> clone() {
            throw new UnsupportedOperationException();
        }
    }

    public static List<Integer> backwards(List<Integer> content) {
        List<Integer> list = new ArrayList<>(content);
        Collections.reverse(list);
        return list;
    }

    public static Set<Integer> explicitlyAscending() {
        return new TreeSet<>(Integer::compare);
    }

    public static Set<Integer> descending() {
        return new TreeSet<>((one, other) -> other.compareTo(one));
    }

    public static Set<Integer> byDigits() {
        return new TreeSet<>(BY_DIGITS);
    }

    public static Queue<Integer> greatestFirst() {
        return new PriorityQueue<>(Collections.reverseOrder());
    }

    public static Queue<Integer> evenFirst() {
        return new PriorityQueue<>(Comparator.comparing(number -> number & 1));
    }

    public static Queue<Integer> stack() {
        return Collections.asLifoQueue(new LinkedList<>());
    }

    /** Its iterator cannot remove, and so neither can the methods that are built on it. */
    public static class Line extends AbstractQueue<Integer> {
        final ArrayDeque<Integer> items = new ArrayDeque<>();

        public Line() {}

        @Override
        public boolean offer(Integer element) {
            return items.offer(element);
        }

        @Override
        public Integer poll() {
            return items.poll();
        }

        @Override
        public Integer peek() {
            return items.peek();
        }

        @Override
        public int size() {
            return items.size();
        }

        @Override
        public Iterator<Integer> iterator() {
            return Collections.unmodifiableCollection(items).iterator();
        }
    }

    public static class Bounded extends Line {
        public Bounded() {}

        @Override
        public boolean offer(Integer element) {
            Objects.requireNonNull(element);
            return size() < 3 && super.offer(element);
        }
    }

    public static class CannotBeWalked extends Line {
        public CannotBeWalked() {}

        @Override
        public Iterator<Integer> iterator() {
            throw new UnsupportedOperationException();
        }
    }

    public static class Evicting extends Line {
        public Evicting() {}

        @Override
        public boolean offer(Integer element) {
            super.offer(element);
            return size() <= 5 || poll() != null;
        }
    }

    public static class Log extends AbstractList<Integer> {
        final List<Integer> items = new ArrayList<>();

        public Log() {}

        @Override
        public int size() {
            return items.size();
        }

        @Override
        public Integer get(int index) {
            return items.get(index);
        }

        @Override
        public boolean add(Integer element) {
            modCount++;
            return items.add(element);
        }

        @Override
        public String toString() {
            return "[" + size() + " entries]";
        }
    }

    /** Fails fast after a removal, but not after an addition. */
    public static class SometimesFailsFast extends Fixtures.Sound {
        public SometimesFailsFast() {}

        @Override
        public void add(int index, Integer element) {
            items.add(index, element);
        }
    }

    /** When it is full, its add answers as offer does. */
    public static class RefusesQuietly extends Line {
        private final int capacity;

        public RefusesQuietly() {
            this(4);
        }

        public RefusesQuietly(int capacity) {
            if (capacity < 1) {
                throw new IllegalArgumentException();
            }
            this.capacity = capacity;
        }

        @Override
        public boolean add(Integer element) {
            return offer(element);
        }

        @Override
        public boolean offer(Integer element) {
            Objects.requireNonNull(element);
            return size() < capacity && super.offer(element);
        }
    }
}
