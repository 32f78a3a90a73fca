import java.util.AbstractSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TreeSet;

/** Sets that go wrong only on keys or arguments of a special sort, and one that must not be given those. */
@SuppressWarnings("serial")
public final class Special {
    private Special() {}

    public static class GoesByHash<E> extends AbstractSet<E> {
        private final Map<Object, E> byHash = new HashMap<>();

        public GoesByHash() {}

        private static Object hash(Object element) {
            return element == null ? null : element.hashCode();
        }

        @Override
        public boolean add(E element) {
            boolean isNew = !contains(element);
            if (isNew) {
                byHash.put(hash(element), element);
            }
            return isNew;
        }

        @Override
        public boolean contains(Object probe) {
            return byHash.containsKey(hash(probe));
        }

        @Override
        public Iterator<E> iterator() {
            return byHash.values().iterator();
        }

        @Override
        public int size() {
            return byHash.size();
        }
    }

    /** Nothing in its type says that its elements have to be comparable. */
    public static class HidesATree<E> extends AbstractSet<E> {
        private final Set<E> tree;

        public HidesATree() {
            this(null);
        }

        public HidesATree(Comparator<E> order) {
            tree = new TreeSet<>(order);
        }

        @Override
        public boolean add(E element) {
            return tree.add(Objects.requireNonNull(element));
        }

        @Override
        public boolean contains(Object probe) {
            return probe != null && tree.contains(probe);
        }

        @Override
        public Iterator<E> iterator() {
            return tree.iterator();
        }

        @Override
        public int size() {
            return tree.size();
        }
    }

    /** It has no comparator to show. */
    public static class Subtracts extends HidesATree<Integer> {
        public Subtracts() {
            super((one, other) -> one - other);
        }

        @Override
        public Spliterator<Integer> spliterator() {
            return Spliterators.spliterator(this, Spliterator.DISTINCT | Spliterator.ORDERED | Spliterator.SORTED);
        }
    }

    /** It takes the last element of any sorted set for the greatest. */
    public static class TrustsAnyOrder extends TreeSet<Integer> {
        public TrustsAnyOrder() {}

        @Override
        public boolean retainAll(Collection<?> kept) {
            boolean hasCut = kept instanceof SortedSet<?> sorted && !sorted.isEmpty() && removeIf(held -> held > (Integer) sorted.last());
            return super.retainAll(kept) || hasCut;
        }
    }
}
