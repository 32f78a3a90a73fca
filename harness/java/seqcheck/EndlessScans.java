package seqcheck;

import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;

/**
 * Spares a call that copies an endless iterator from filling the heap more than once. That takes a second or so, and
 * shrinking makes the call thousands of times.
 */
final class EndlessScans {
    /** The keys of the calls that have run out of memory. */
    private static final Set<Object> SUSPECTS = new HashSet<>();

    private EndlessScans() {}

    static void suspect(Object key) {
        SUSPECTS.add(key);
    }

    /** Whether the call is a suspect, and its receiver's iterator goes on past the limit. */
    static boolean wouldNotEnd(Object key, Object receiver, int limit) {
        if (SUSPECTS.isEmpty() || !SUSPECTS.contains(key)) {
            return false;
        }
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
