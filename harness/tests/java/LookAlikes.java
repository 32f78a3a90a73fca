import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Faults that could be taken for a limit or an unusual way to keep the contract. */
public final class LookAlikes {
    private LookAlikes() {}

    /** Only its add keeps to the limit. */
    public static List<Integer> limitedList() {
        return new LinkedList<>() {
            private static final long serialVersionUID = 1;

            @Override
            public boolean add(Integer element) {
                if (size() == 4) {
                    remove();
                }
                return super.add(element);
            }
        };
    }

    public static final class CannotBeMade extends Fixtures.Sound {
        public CannotBeMade() {
            throw new IllegalArgumentException();
        }
    }

    @SuppressWarnings("serial")
    public static class ClonesIntoFrozen extends ArrayList<Integer> {
        public ClonesIntoFrozen() {}

        @Override
        public Object clone() {
            List<Integer> copy = List.of();
            copy.addAll(this);
            return copy;
        }
    }

    public static class CannotBeWalkedAndSkips extends Unusual.CannotBeWalked {
        public CannotBeWalkedAndSkips() {}

        @Override
        public Integer poll() {
            if (size() == 300) {
                super.poll();
            }
            return super.poll();
        }
    }

    public static class LosesAtNine extends Unusual.Log {
        public LosesAtNine() {}

        @Override
        public boolean add(Integer element) {
            return size() == 9 || super.add(element);
        }
    }

    public static class ThrowsAtNine extends Unusual.Log {
        public ThrowsAtNine() {}

        @Override
        public boolean add(Integer element) {
            if (size() == 9) {
                throw new IllegalStateException();
            }
            return super.add(element);
        }
    }

    /** Loses its head once, on first reaching nine elements. */
    public static class DropsHeadOnce extends Unusual.Line {
        private boolean dropped;

        public DropsHeadOnce() {}

        @Override
        public boolean offer(Integer element) {
            super.offer(element);
            if (size() == 9 && !dropped) {
                dropped = poll() != null;
            }
            return true;
        }
    }

    public static class ClearsAndRefuses extends Unusual.Log {
        public ClearsAndRefuses() {}

        @Override
        public void clear() {
            items.clear();
            throw new UnsupportedOperationException();
        }
    }

    /** A stale iterator's remove throws, but only after it has counted the element as gone. */
    public static class MiscountsWhenStale extends AbstractCollection<Integer> {
        private final List<Integer> items = new ArrayList<>();
        private int miscounted;

        public MiscountsWhenStale() {}

        @Override
        public boolean add(Integer element) {
            return items.add(element);
        }

        @Override
        public int size() {
            return items.size() - miscounted;
        }

        @Override
        public Iterator<Integer> iterator() {
            return new Fixtures.Forwarding(items.iterator()) {
                @Override
                public void remove() {
                    try {
                        inner.remove();
                    } catch (ConcurrentModificationException stale) {
                        miscounted = 1;
                        throw stale;
                    }
                }
            };
        }
    }

    /** Says that it orders by digits, but orders by value. */
    public static Queue<Integer> ignoresComparator() {
        return new PriorityQueue<>() {
            private static final long serialVersionUID = 1;

            @Override
            public Comparator<Integer> comparator() {
                return Unusual.BY_DIGITS;
            }
        };
    }
}
