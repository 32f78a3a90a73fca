import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Everyday faults that show in many calls, for the tests of how many reports they get. */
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
}
