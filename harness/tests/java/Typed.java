import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Collections of Longs, Doubles and Strings. The factories' are sound, and refuse any other type. */
@SuppressWarnings("serial")
public final class Typed {
    private Typed() {}

    public static List<String> words() {
        return Collections.checkedList(new LinkedList<>(), String.class);
    }

    public static NavigableMap<String, Double> inAnyCase() {
        return new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    }

    public static <V> Map<Long, V> byId() {
        return new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            public V put(Long id, V value) {
                return super.put(id, value);
            }

            @Override
            protected boolean removeEldestEntry(Map.Entry<Long, V> eldest) {
                return size() > 5;
            }
        };
    }

    public static Queue<Double> greatestFirst() {
        return new PriorityQueue<>((one, other) -> Double.compare(other, one));
    }

    public static Set<CharSequence> texts() {
        return Collections.checkedSet(new LinkedHashSet<>(), CharSequence.class);
    }

    public static List<Long> inArray(long... content) {
        return Arrays.stream(content).boxed().toList();
    }

    public static Iterator<String> backwards(String[] content) {
        return new LinkedList<>(Arrays.asList(content)).descendingIterator();
    }

    /** Sound, with a clone and a serial form. Its values' type is declared in a superclass. */
    public static class Priced<K> extends TreeMap<K, Double> {
        public Priced() {}

        @Override
        public Double put(K key, Double value) {
            return super.put(key, value);
        }
    }

    public static class Prices extends Priced<String> {
        public Prices() {}
    }

    public static class Names extends LinkedHashMap<Long, String> {
        public Names() {}
    }

    public static class Words extends LinkedList<String> {
        public Words() {}
    }

    public static class ComparesLowerHalves extends ArrayList<Long> {
        public ComparesLowerHalves() {}

        @Override
        public boolean contains(Object probe) {
            return stream().anyMatch(held -> held == null ? probe == null : probe instanceof Long other && held.intValue() == other.intValue());
        }
    }

    public static class HashesLowerHalves extends ArrayList<Long> {
        public HashesLowerHalves() {}

        @Override
        public int hashCode() {
            return stream().map(held -> held == null ? null : held.intValue()).toList().hashCode();
        }

        @Override
        public boolean equals(Object other) {
            return super.equals(other);
        }
    }

    public static class MissesNaN extends ArrayList<Double> {
        public MissesNaN() {}

        @Override
        public int lastIndexOf(Object probe) {
            return probe instanceof Double real && real.doubleValue() != real.doubleValue() ? -1 : super.lastIndexOf(probe);
        }
    }

    public static class MergesZeros extends HashSet<Double> {
        public MergesZeros() {}

        @Override
        public boolean add(Double element) {
            return super.add(element != null && element == 0 ? (Double) 0.0 : element);
        }
    }

    public static class MatchesPrefixes extends TreeSet<String> {
        public MatchesPrefixes() {}

        @Override
        public boolean contains(Object probe) {
            String next = ceiling((String) probe);
            return next != null && next.startsWith((String) probe);
        }
    }

    public static class PrintsOnlyTheFirst extends ArrayList<Double> {
        public PrintsOnlyTheFirst() {}

        @Override
        public String toString() {
            return stream().limit(1).toList().toString();
        }
    }

    public static class Decorates extends ArrayList<String> {
        public Decorates() {}

        @Override
        public void replaceAll(java.util.function.UnaryOperator<String> operator) {
            super.replaceAll(operator.andThen(word -> word + "!")::apply);
        }
    }
}
