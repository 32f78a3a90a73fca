import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** Maps and sorted sets: sound ones whose profiles have to be inferred, and faulty ones that only a JVM class can be. */
public final class Keyed {
    private Keyed() {}

    /** Passes everything on to another map, and lets each entry that it hands out be replaced. */
    static class Forwarding extends AbstractMap<Integer, Integer> {
        final Map<Integer, Integer> inner;
        private final UnaryOperator<Entry<Integer, Integer>> handOut;

        Forwarding(Map<Integer, Integer> inner, UnaryOperator<Entry<Integer, Integer>> handOut) {
            this.inner = inner;
            this.handOut = handOut;
        }

        @Override
        public Integer get(Object key) {
            return inner.get(key);
        }

        @Override
        public Integer put(Integer key, Integer value) {
            return inner.put(key, value);
        }

        Object[] entriesInArray(Object[] handedOut) {
            return handedOut;
        }

        @Override
        public Set<Entry<Integer, Integer>> entrySet() {
            return new AbstractSet<>() {
                @Override
                public int size() {
                    return inner.size();
                }

                @Override
                public Object[] toArray() {
                    return entriesInArray(super.toArray());
                }

                @Override
                public Iterator<Entry<Integer, Integer>> iterator() {
                    Iterator<Entry<Integer, Integer>> entries = inner.entrySet().iterator();
                    return new Iterator<>() {
                        @Override
                        public boolean hasNext() {
                            return entries.hasNext();
                        }

                        @Override
                        public Entry<Integer, Integer> next() {
                            return handOut.apply(entries.next());
                        }

                        @Override
                        public void remove() {
                            entries.remove();
                        }
                    };
                }
            };
        }
    }

    /** It keeps the keys that were used last, but nothing about its class says so. */
    public static Map<Integer, Integer> cache(int capacity) {
        return new Forwarding(new LinkedHashMap<>(16, 0.75f, true) {
            private static final long serialVersionUID = 1;

            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
                return size() > capacity;
            }
        }, entry -> entry);
    }

    public static Map<Integer, Integer> ignoresNinthKey() {
        return new Forwarding(new HashMap<>(), entry -> entry) {
            @Override
            public Integer put(Integer key, Integer value) {
                return size() == 8 && !containsKey(key) ? null : super.put(key, value);
            }
        };
    }

    public static Map<Integer, Integer> entriesEqualByKey(Map<Integer, Integer> content) {
        return new Forwarding(Collections.unmodifiableMap(content), entry -> new AbstractMap.SimpleImmutableEntry<>(entry) {
            private static final long serialVersionUID = 1;

            @Override
            public boolean equals(Object other) {
                return super.equals(other instanceof Map.Entry<?, ?> given ? new AbstractMap.SimpleEntry<>(given.getKey(), getValue()) : other);
            }

            @Override
            public int hashCode() {
                return super.hashCode();
            }
        });
    }

    public static Map<Integer, Integer> unmodifiableButForItsArray(Map<Integer, Integer> content) {
        return new Forwarding(Collections.unmodifiableMap(content), entry -> entry) {
            @Override
            Object[] entriesInArray(Object[] handedOut) {
                return content.entrySet().toArray();
            }
        };
    }

    /** It cuts a view's range to fit, at both ends, and so by design. */
    public static SortedSet<Integer> clamping() {
        return new Clamping(new TreeSet<>(), Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static final class Clamping extends AbstractSet<Integer> implements SortedSet<Integer> {
        private final SortedSet<Integer> inner;
        private final long low;
        private final long high;

        Clamping(SortedSet<Integer> inner, long low, long high) {
            this.inner = inner;
            this.low = low;
            this.high = high;
        }

        @Override
        public int size() {
            return inner.size();
        }

        @Override
        public Iterator<Integer> iterator() {
            return inner.iterator();
        }

        @Override
        public boolean add(Integer element) {
            return inner.add(element);
        }

        @Override
        public java.util.Comparator<Integer> comparator() {
            return null;
        }

        @Override
        public SortedSet<Integer> headSet(Integer to) {
            return to >= high ? this : new Clamping(inner.headSet(to), low, to);
        }

        @Override
        public SortedSet<Integer> tailSet(Integer from) {
            return from <= low ? this : new Clamping(inner.tailSet(from), from, high);
        }

        @Override
        public SortedSet<Integer> subSet(Integer from, Integer to) {
            return new Clamping(inner.subSet(from, to), from, to);
        }

        @Override
        public Integer first() {
            return inner.first();
        }

        @Override
        public Integer last() {
            return inner.last();
        }
    }
}
