import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Classes and factories that cannot be tested as they are. */
public final class Unusable {
    private Unusable() {}

    /** A test leaves its dependency off the class path. */
    @SuppressWarnings("serial")
    public static class HasDependency extends ArrayList<Integer> {
        public HasDependency() {}

        @Override
        public int lastIndexOf(Object probe) {
            return Dependency.pass(super.lastIndexOf(probe));
        }
    }

    /** So does this one. */
    @SuppressWarnings("serial")
    public static class TakesDependency extends ArrayList<Integer> {
        public TakesDependency() {}

        public TakesDependency(Dependency dependency) {}
    }

    @SuppressWarnings("serial")
    public static class Table<V> extends HashMap<Integer, V> {
        public Table() {}
    }

    @SuppressWarnings("serial")
    public static class Tasks extends Table<Runnable> {
        public Tasks() {}

        @Override
        public String toString() {
            forEach((key, task) -> task.hashCode());
            return super.toString();
        }
    }

    public static class ValuesOf implements Iterable<Integer> {
        private final Map<Integer, Integer> map;

        public ValuesOf(Map<Integer, Integer> map) {
            this.map = map;
        }

        @Override
        public Iterator<Integer> iterator() {
            return map.values().iterator();
        }
    }

    public static final class Dependency {
        private Dependency() {}

        static int pass(int index) {
            return index;
        }
    }

    @SuppressWarnings("serial")
    public static class NeedsSetting extends ArrayList<Integer> {
        public NeedsSetting() {}

        @Override
        public int lastIndexOf(Object probe) {
            return Math.min(super.lastIndexOf(probe), Setting.LIMIT);
        }
    }

    static final class Setting {
        static final int LIMIT = Integer.parseInt(System.getProperty("limit", "not set"));
    }

    public static Set<Map.Entry<Integer, Integer>> entries(Collection<Integer> keys) {
        Map<Integer, Integer> map = new HashMap<>();
        keys.forEach(key -> map.put(key, key));
        return map.entrySet();
    }

    public static Set<Map.Entry<Integer, Integer>> noEntries() {
        return entries(List.of());
    }

    public static List<Character> letters() {
        return Collections.checkedList(new ArrayList<>(), Character.class);
    }

    @SuppressWarnings("serial")
    public static List<Object> inStringArray() {
        return new ArrayList<>() {
            private final Object[] last = new String[1];

            @Override
            public boolean add(Object element) {
                last[0] = element;
                return super.add(element);
            }
        };
    }

    public static List<Integer> prefilled() {
        return new ArrayList<>(List.of(1, 2));
    }

    public static List<Integer> sortedCopy(List<Integer> content) {
        return content.stream().sorted().toList();
    }

    public static Set<Integer> small() {
        return new TreeSet<Integer>().headSet(100);
    }

    public static Set<Integer> byLastDigit() {
        return new TreeSet<>(Comparator.comparing(number -> number % 10));
    }
}
