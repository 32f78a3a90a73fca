package seqcheck;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;

/**
 * Spares a call that copies an endless iterator from filling the heap, or from doing so more than once. That takes
 * seconds, and shrinking makes the call thousands of times.
 */
final class EndlessScans {
    /** The keys of the calls that have run out of memory. */
    private static final Set<Object> SUSPECTS = new HashSet<>();

    private static final ClassValue<Boolean> INHERITS_TO_ARRAY = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                return type.getMethod("toArray").getDeclaringClass() == AbstractCollection.class;
            } catch (NoSuchMethodException | LinkageError unknown) {
                return false;
            }
        }
    };

    private EndlessScans() {}

    /** The collection's toArray(). AbstractCollection's makes the very same calls here, but stops past the limit. */
    static Object[] toArray(Collection<Object> collection, int limit) {
        return (INHERITS_TO_ARRAY.get(collection.getClass()) ? new Bounded(collection, limit) : collection).toArray();
    }

    private static final class Bounded extends AbstractCollection<Object> {
        private final Collection<Object> collection;
        private int left;

        Bounded(Collection<Object> collection, int limit) {
            this.collection = collection;
            this.left = limit;
        }

        @Override
        public int size() {
            return collection.size();
        }

        @Override
        public Iterator<Object> iterator() {
            Iterator<Object> iterator = collection.iterator();
            return new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return iterator.hasNext();
                }

                @Override
                public Object next() {
                    if (left-- < 0) {
                        throw new Calls.Endless();
                    }
                    return iterator.next();
                }
            };
        }
    }

    static void suspect(Object key) {
        SUSPECTS.add(key);
    }

    static boolean isSuspect(Object key) {
        return !SUSPECTS.isEmpty() && SUSPECTS.contains(key);
    }

    /** Whether the receiver's iterator goes on past the limit. */
    static boolean wouldNotEnd(Object receiver, int limit) {
        try {
            Iterator<?> iterator = (receiver instanceof Map<?, ?> map ? map.entrySet() : (Iterable<?>) receiver).iterator();
            int count = 0;
            for (; count <= limit && iterator.hasNext(); count++) {
                iterator.next();
            }
            return count > limit;
        } catch (RuntimeException | Error ended) {
            return false;
        }
    }
}
