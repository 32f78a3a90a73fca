import java.util.AbstractCollection;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Classes that go wrong only when they meet another instance of themselves, and some that must not be blamed for that. */
@SuppressWarnings("serial")
public final class FastPaths {
    private FastPaths() {}

    /** A sound list, whose array its subclasses misuse. */
    private static class InArray extends AbstractList<Integer> {
        Integer[] slots = new Integer[4];
        int size;

        @Override
        public int size() {
            return size;
        }

        @Override
        public Integer get(int index) {
            return slots[Objects.checkIndex(index, size)];
        }

        @Override
        public void add(int index, Integer element) {
            Objects.checkIndex(index, size + 1);
            if (size == slots.length) {
                slots = Arrays.copyOf(slots, 2 * size);
            }
            System.arraycopy(slots, index, slots, index + 1, size - index);
            slots[index] = element;
            size++;
        }

        @Override
        public Integer remove(int index) {
            Integer removed = get(index);
            System.arraycopy(slots, index + 1, slots, index, --size - index);
            slots[size] = null;
            return removed;
        }
    }

    public static List<Integer> adoptsArray() {
        return new InArray() {
            @Override
            public boolean addAll(Collection<? extends Integer> added) {
                if (size == 0 && added instanceof InArray other) {
                    slots = other.slots;
                    size = other.size;
                    return size > 0;
                }
                return super.addAll(added);
            }
        };
    }

    public static List<Integer> movesElements() {
        return new Fixtures.Sound() {
            @Override
            public boolean addAll(int index, Collection<? extends Integer> added) {
                boolean changed = super.addAll(index, added);
                if (added instanceof Fixtures.Sound other) {
                    other.items.clear();
                }
                return changed;
            }
        };
    }

    public static Set<Integer> judgesBySize() {
        return new HashSet<>() {
            @Override
            public boolean containsAll(Collection<?> probes) {
                return probes.getClass() == getClass() ? probes.size() <= size() : super.containsAll(probes);
            }
        };
    }

    public static Map<Integer, Integer> comparesOnlyKeys() {
        return new HashMap<>() {
            @Override
            public boolean equals(Object other) {
                return other instanceof Map<?, ?> map && map.getClass() == getClass() ? keySet().equals(map.keySet()) : super.equals(other);
            }

            @Override
            public int hashCode() {
                return super.hashCode();
            }
        };
    }

    public static Map<Integer, Integer> keepsOldValues() {
        return new HashMap<>() {
            @Override
            public void putAll(Map<? extends Integer, ? extends Integer> entries) {
                entries.forEach(entries.getClass() == getClass() ? this::putIfAbsent : this::put);
            }
        };
    }

    /** Its one fault would also make it a bad argument for removeAll and retainAll. */
    public static List<Integer> overlooksTheLast() {
        return new ArrayList<>() {
            @Override
            public boolean contains(Object probe) {
                return !isEmpty() && subList(0, size() - 1).contains(probe);
            }
        };
    }

    /** All its instances have one array. */
    public static class StaticStore extends Fixtures.Sound {
        private static List<Integer> latest = new ArrayList<>();

        public StaticStore() {
            latest.clear();
            latest = items;
        }
    }

    public static class CopySharesArray extends InArray {
        public CopySharesArray() {}

        public CopySharesArray(CopySharesArray original) {
            slots = original.slots;
            size = original.size;
        }
    }

    public static final class CopyTurnsOrderRound extends PriorityQueue<Integer> {
        public CopyTurnsOrderRound() {}

        public CopyTurnsOrderRound(CopyTurnsOrderRound original) {
            super(Comparator.reverseOrder());
            addAll(original);
        }
    }

    /** Its other fault makes the driver start again. */
    public static class ExitsAndCopiesBackwards extends ArrayList<Integer> {
        public ExitsAndCopiesBackwards() {}

        public ExitsAndCopiesBackwards(List<Integer> original) {
            super(original.stream().sorted(Comparator.reverseOrder()).toList());
        }

        @Override
        public int lastIndexOf(Object probe) {
            Runtime.getRuntime().halt(3);
            return -1;
        }
    }

    public static class CopyDropsNullValues extends HashMap<Integer, Integer> {
        public CopyDropsNullValues() {}

        public CopyDropsNullValues(Map<Integer, Integer> original) {
            super(original.entrySet().stream().filter(entry -> entry.getValue() != null)
                    .<Map<Integer, Integer>>collect(HashMap::new, (kept, entry) -> kept.put(entry.getKey(), entry.getValue()), Map::putAll));
        }
    }

    /** Its constructor is only as wrong as its addAll. */
    public static final class AddsOnlyTwo extends ArrayList<Integer> {
        public AddsOnlyTwo() {}

        public AddsOnlyTwo(Collection<Integer> original) {
            addAll(original);
        }

        @Override
        public boolean addAll(Collection<? extends Integer> added) {
            return super.addAll(added.stream().limit(2).toList());
        }
    }

    public static class Decorator extends AbstractCollection<Integer> {
        private final Collection<Integer> inner;

        public Decorator() {
            this(new ArrayList<>());
        }

        public Decorator(Collection<Integer> inner) {
            this.inner = inner;
        }

        @Override
        public boolean add(Integer element) {
            return inner.add(element);
        }

        @Override
        public Iterator<Integer> iterator() {
            return inner.iterator();
        }

        @Override
        public int size() {
            return inner.size();
        }
    }

    private static final List<Integer> REUSED = new ArrayList<>();

    public static List<Integer> reused() {
        REUSED.clear();
        return REUSED;
    }

    public static SortedSet<Integer> builtOnTreeSet() {
        return new TreeSet<>() { };
    }
}
