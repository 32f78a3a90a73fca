package seqcheck;

import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;

/** A map as a set of its keys, so that the trials for sets serve for maps too. */
final class MapKeys extends AbstractSet<Object> {
    /** More keys than any trial stores. */
    private static final int WALK_LIMIT = 100_000;

    final Map<Object, Object> map;

    MapKeys(Map<Object, Object> map) {
        this.map = map;
    }

    /** A collection as it is, and a map as its keys. */
    @SuppressWarnings("unchecked")
    static Collection<Object> asCollection(Object instance) {
        return instance instanceof Collection ? (Collection<Object>) instance : new MapKeys((Map<Object, Object>) instance);
    }

    /** What {@link #asCollection} was given. */
    static Object instanceBehind(Collection<Object> collection) {
        return collection instanceof MapKeys keys ? keys.map : collection;
    }

    /** No two keys get the same value, and none gets null. */
    @Override
    public boolean add(Object key) {
        return map.put(key, Numbering.value(Numbering.numberOf(key) instanceof Integer number ? ~number : Integer.MIN_VALUE)) == null;
    }

    @Override
    public boolean remove(Object key) {
        return map.remove(key) != null;
    }

    @Override
    public void clear() {
        map.clear();
    }

    @Override
    public int size() {
        return map.size();
    }

    @Override
    public Object[] toArray() {
        return Calls.walk(map.entrySet().iterator(), WALK_LIMIT, Map.Entry::getKey);
    }

    @Override
    public Iterator<Object> iterator() {
        return map.keySet().iterator();
    }

    @Override
    public Spliterator<Object> spliterator() {
        return map.keySet().spliterator();
    }
}
