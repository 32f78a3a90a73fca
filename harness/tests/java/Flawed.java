import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.AbstractQueue;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Everyday faults that show in many calls, for the tests of how soon they are found and how many reports they get. */
public final class Flawed {
    private Flawed() {}

    private abstract static class Bag extends AbstractCollection<Integer> {
        final List<Integer> items = new ArrayList<>();

        @Override
        public boolean add(Integer element) {
            return items.add(element);
        }

        @Override
        public int size() {
            return items.size();
        }

        @Override
        public Iterator<Integer> iterator() {
            return items.iterator();
        }
    }

    public static Collection<Integer> walksPastEnd() {
        return new Bag() {
            @Override
            public Iterator<Integer> iterator() {
                return new Fixtures.Forwarding(items.iterator()) {
                    @Override
                    public Integer next() {
                        return inner.hasNext() ? inner.next() : null;
                    }
                };
            }
        };
    }

    public static Collection<Integer> removesTwice() {
        return new Bag() {
            @Override
            public Iterator<Integer> iterator() {
                return new Fixtures.Forwarding(items.iterator()) {
                    private boolean hasRemoved;

                    @Override
                    public Integer next() {
                        Integer element = inner.next();
                        hasRemoved = false;
                        return element;
                    }

                    @Override
                    public void remove() {
                        if (!hasRemoved) {
                            inner.remove();
                        }
                        hasRemoved = true;
                    }
                };
            }
        };
    }

    /** Two faults in one optional method, which both give false. */
    public static List<Integer> addAllErrsTwice() {
        return new Fixtures.Sound() {
            @Override
            public boolean addAll(int index, Collection<? extends Integer> added) {
                return !added.isEmpty() && !super.addAll(index, added);
            }
        };
    }

    public static Map<Integer, Integer> overlooksNullValues() {
        return new Keyed.Forwarding(new HashMap<>(), entry -> entry) {
            @Override
            public boolean containsKey(Object key) {
                return get(key) != null;
            }
        };
    }

    /** Its containsValue takes a slot that has been emptied for a null value. */
    public static Map<Integer, Integer> readsEmptiedSlots() {
        return new Keyed.Forwarding(new HashMap<>(), entry -> entry) {
            private int slotsUsed;

            @Override
            public Integer put(Integer key, Integer value) {
                Integer old = super.put(key, value);
                slotsUsed = Math.max(slotsUsed, size());
                return old;
            }

            @Override
            public boolean containsValue(Object value) {
                return super.containsValue(value) || (value == null && size() < slotsUsed);
            }
        };
    }

    public static Map<Integer, Integer> entriesLackEquals() {
        return new Keyed.Forwarding(new HashMap<>(), entry -> new AbstractMap.SimpleEntry<>(entry) {
            private static final long serialVersionUID = 1;

            @Override
            public Integer setValue(Integer value) {
                super.setValue(value);
                return entry.setValue(value);
            }

            @Override
            public boolean equals(Object other) {
                return this == other;
            }

            @Override
            public int hashCode() {
                return super.hashCode();
            }
        });
    }

    /** Each put and remove makes a new copy, and a key set stays with the old one. */
    public static Map<Integer, Integer> keySetStaysBehind() {
        return new AbstractMap<>() {
            private Map<Integer, Integer> current = new HashMap<>();

            @Override
            public Integer put(Integer key, Integer value) {
                current = new HashMap<>(current);
                return current.put(key, value);
            }

            @Override
            public Integer remove(Object key) {
                current = new HashMap<>(current);
                return current.remove(key);
            }

            @Override
            public Set<Integer> keySet() {
                return current.keySet();
            }

            @Override
            public Set<Entry<Integer, Integer>> entrySet() {
                return current.entrySet();
            }
        };
    }

    public static Collection<Integer> containsByIdentity() {
        return new Bag() {
            @Override
            public boolean contains(Object probe) {
                return items.stream().anyMatch(element -> element == probe);
            }
        };
    }

    /** The toArray that it inherits goes on until the heap is full. */
    public static Collection<Integer> neverGetsPast7777() {
        return new Bag() {
            @Override
            public Iterator<Integer> iterator() {
                return items.contains(7777) ? Stream.generate(() -> items.get(0)).iterator() : items.iterator();
            }
        };
    }

    /** Its contains and isEmpty take as many megabytes as its first element says. */
    public static Collection<Integer> takesMegabytes() {
        return new Bag() {
            private List<Integer> afterTakingMemory() {
                byte[][] taken = new byte[items.isEmpty() ? 0 : items.get(0)][];
                Arrays.setAll(taken, index -> new byte[1 << 20]);
                return items;
            }

            @Override
            public boolean contains(Object probe) {
                return afterTakingMemory().contains(probe);
            }

            @Override
            public boolean isEmpty() {
                return afterTakingMemory().isEmpty();
            }
        };
    }

    /** As though clear left a cycle of links. A walk that is not stopped in time ends the JVM. */
    public static Collection<Integer> walksOnAfterClear() {
        return new Bag() {
            private boolean hasCycle;

            @Override
            public void clear() {
                hasCycle = items.size() > 8;
                items.clear();
            }

            @Override
            public Iterator<Integer> iterator() {
                return hasCycle ? Stream.iterate(0, this::oneFurther).iterator() : items.iterator();
            }

            private int oneFurther(int walked) {
                if (walked > 1_000_000) {
                    Runtime.getRuntime().halt(1);
                }
                return walked + 1;
            }
        };
    }

    /** After a clear that misses an element, only toArray and size still return. */
    public static Collection<Integer> hangsAfterABadClear() {
        return new Bag() {
            private boolean isSpoilt;

            @Override
            public void clear() {
                isSpoilt = items.size() > 1;
                items.subList(isSpoilt ? 1 : 0, items.size()).clear();
            }

            @Override
            public Object[] toArray() {
                return items.toArray();
            }

            @Override
            public Iterator<Integer> iterator() {
                while (isSpoilt) {
                    LockSupport.park();
                }
                return items.iterator();
            }
        };
    }

    /** A binary heap. The element that fills the gap of a removal may sink, but is never lifted. */
    public static Queue<Integer> removalNeverLifts() {
        List<Integer> heap = new ArrayList<>();
        return new AbstractQueue<>() {
            @Override
            public boolean offer(Integer element) {
                heap.add(Objects.requireNonNull(element));
                for (int at = heap.size() - 1; at > 0 && heap.get(at) < heap.get((at - 1) / 2); at = (at - 1) / 2) {
                    Collections.swap(heap, at, (at - 1) / 2);
                }
                return true;
            }

            private Integer removeAt(int at) {
                Collections.swap(heap, at, heap.size() - 1);
                Integer removed = heap.remove(heap.size() - 1);
                for (int child = 2 * at + 1; child < heap.size(); at = child, child = 2 * at + 1) {
                    child += child + 1 < heap.size() && heap.get(child + 1) < heap.get(child) ? 1 : 0;
                    if (heap.get(at) <= heap.get(child)) {
                        break;
                    }
                    Collections.swap(heap, at, child);
                }
                return removed;
            }

            @Override
            public boolean remove(Object element) {
                return heap.contains(element) && removeAt(heap.indexOf(element)) != null;
            }

            @Override
            public Integer poll() {
                return heap.isEmpty() ? null : removeAt(0);
            }

            @Override
            public Integer peek() {
                return heap.isEmpty() ? null : heap.get(0);
            }

            @Override
            public Iterator<Integer> iterator() {
                return List.copyOf(heap).iterator();
            }

            @Override
            public int size() {
                return heap.size();
            }
        };
    }

    /** The JDK's swap, reverse and shuffle all go wrong with it. */
    public static List<Integer> setReturnsTheNew() {
        return new Fixtures.Sound() {
            @Override
            public Integer set(int index, Integer element) {
                items.set(index, element);
                return element;
            }
        };
    }

    public static List<Integer> hashesNull() {
        return new Fixtures.Sound() {
            @Override
            public int hashCode() {
                return items.stream().mapToInt(element -> element.hashCode()).reduce(1, (hash, next) -> 31 * hash + next);
            }

            @Override
            public boolean equals(Object other) {
                return super.equals(other);
            }
        };
    }

    /** The replace that it inherits shows the fault of put, and its own computeIfPresent has another on the same keys. */
    public static Map<Integer, Integer> putAndComputeErr() {
        return new Keyed.Forwarding(new HashMap<>(), entry -> entry) {
            @Override
            public Integer put(Integer key, Integer value) {
                boolean isHeld = inner.containsKey(key);
                inner.put(key, value);
                return isHeld ? value : null;
            }

            @Override
            public Integer computeIfPresent(Integer key, BiFunction<? super Integer, ? super Integer, ? extends Integer> function) {
                inner.computeIfPresent(key, function);
                return null;
            }
        };
    }

    public static Map<Integer, Integer> keySetOverlooksNullValues() {
        return new Keyed.Forwarding(new HashMap<>(), entry -> entry) {
            @Override
            public Set<Integer> keySet() {
                return new AbstractSet<>() {
                    @Override
                    public Iterator<Integer> iterator() {
                        return inner.keySet().iterator();
                    }

                    @Override
                    public int size() {
                        return inner.size();
                    }

                    @Override
                    public boolean remove(Object key) {
                        return inner.remove(key) != null;
                    }
                };
            }
        };
    }
}
