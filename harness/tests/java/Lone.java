import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.concurrent.TimeUnit;

/** Iterators and iterables that belong to no collection. */
public final class Lone {
    private Lone() {}

    public static Iterator<Integer> ofSet(List<Integer> content) {
        return new HashSet<>(content).iterator();
    }

    /** Its other arguments are there to be written as literals. */
    public static ListIterator<Integer> readOnly(long wide, Integer[] content, String text, TimeUnit unit, Double none) {
        boolean isAsWritten = wide == 5 && text.equals("a, $TYPE") && unit == TimeUnit.DAYS && none == null;
        return isAsWritten ? List.of(content).listIterator() : null;
    }

    public static Iterable<Integer> once(Iterator<Integer> content) {
        return () -> content;
    }

    public static Iterable<Integer> refusesASecondWalk(List<Integer> content) {
        Iterator<Iterator<Integer>> onlyWalk = List.of(content.iterator()).iterator();
        return onlyWalk::next;
    }

    public static Iterator<Integer> ofNothing() {
        return List.of(1).iterator();
    }

    /** Walks two halves in turn. Looking ahead into the second makes it forget which one to remove from. */
    public static Iterator<Integer> halves(List<Integer> content) {
        Iterator<Integer> second = new ArrayList<>(content.subList(content.size() / 2, content.size())).iterator();
        return new Iterator<>() {
            private Iterator<Integer> current = new ArrayList<>(content.subList(0, content.size() / 2)).iterator();

            @Override
            public boolean hasNext() {
                current = current.hasNext() ? current : second;
                return current.hasNext();
            }

            @Override
            public Integer next() {
                hasNext();
                return current.next();
            }

            @Override
            public void remove() {
                current.remove();
            }
        };
    }

    /** It yields the right elements, but removes the first that is equal to the last one returned. */
    public static final class RemovesByValue implements Iterator<Integer> {
        private final List<Integer> content;
        private final Iterator<Integer> copy;
        private Integer last;

        public RemovesByValue(List<Integer> content) {
            this.content = content;
            this.copy = new ArrayList<>(content).iterator();
        }

        @Override
        public boolean hasNext() {
            return copy.hasNext();
        }

        @Override
        public Integer next() {
            return last = copy.next();
        }

        @Override
        public void remove() {
            copy.remove();
            content.remove(last);
        }
    }
}
