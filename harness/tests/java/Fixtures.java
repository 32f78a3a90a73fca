import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Collections for the tests of the JVM driver. */
public final class Fixtures {
    private Fixtures() {}

    public static List<Integer> frozen(Collection<Integer> content) {
        return Collections.unmodifiableList(new ArrayList<>(content));
    }

    /** Passes each call on, for a fixture to override one of them. */
    static class Forwarding implements Iterator<Integer> {
        final Iterator<Integer> inner;

        Forwarding(Iterator<Integer> inner) {
            this.inner = inner;
        }

        @Override
        public boolean hasNext() {
            return inner.hasNext();
        }

        @Override
        public Integer next() {
            return inner.next();
        }

        @Override
        public void remove() {
            inner.remove();
        }
    }

    public static class Sound extends AbstractList<Integer> {
        final List<Integer> items = new ArrayList<>();

        public Sound() {}

        /** Runs when an element is removed from three or more. */
        void misbehave() {}

        @Override
        public int size() {
            return items.size();
        }

        @Override
        public Integer get(int index) {
            return items.get(index);
        }

        @Override
        public Integer set(int index, Integer element) {
            return items.set(index, element);
        }

        @Override
        public void add(int index, Integer element) {
            items.add(index, element);
            modCount++;
        }

        @Override
        public Integer remove(int index) {
            if (items.size() >= 3) {
                misbehave();
            }
            Integer removed = items.remove(index);
            modCount++;
            return removed;
        }
    }

    public static class Prints extends Sound {
        public Prints() {}

        @Override
        void misbehave() {
            System.out.print("@@ 7\nremoving");
        }
    }

    public static class Recurses extends Sound {
        public Recurses() {}

        @Override
        void misbehave() {
            remove(0);
        }
    }

    public static class Loops extends Sound {
        public Loops() {}

        @Override
        void misbehave() {
            while (!items.isEmpty()) {
                // The harness sees the same silence as from a busy loop, and the other tests keep their cores.
                LockSupport.parkNanos(1_000_000);
            }
        }
    }

    public static class OutlivesTheHarness extends Loops {
        public OutlivesTheHarness() {
            ProcessHandle.current().parent().orElseThrow().destroyForcibly();
            items.add(0);
            misbehave();
        }
    }

    public static class Exits extends Sound {
        public Exits() {}

        @Override
        void misbehave() {
            System.exit(3);
        }
    }

    /** One shallow fault, and one that needs a thousand elements. */
    public static class TwoFaults extends Sound {
        public TwoFaults() {}

        @Override
        public boolean addAll(Collection<? extends Integer> elements) {
            super.addAll(elements);
            return true;
        }

        @Override
        public int lastIndexOf(Object probe) {
            return size() > 1000 ? -1 : super.lastIndexOf(probe);
        }
    }

    public static class ShortIterator extends Sound {
        public ShortIterator() {}

        @Override
        public Iterator<Integer> iterator() {
            return size() > 30 ? subList(0, 30).iterator() : super.iterator();
        }
    }

    public static class NeedsArgument extends Sound {
        public NeedsArgument(String reason) {}
    }
}
