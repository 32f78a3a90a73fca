import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Each has one fault that only a JVM class can have. */
public final class Careless {
    private Careless() {}

    public static List<Integer> cachesArray() {
        return new Fixtures.Sound() {
            private List<Integer> cachedFor;
            private Object[] cached;

            @Override
            public Object[] toArray() {
                if (!items.equals(cachedFor)) {
                    cachedFor = new ArrayList<>(items);
                    cached = items.toArray();
                }
                return cached;
            }
        };
    }

    public static List<Integer> narrowArray() {
        return new Fixtures.Sound() {
            @Override
            public Object[] toArray() {
                return items.toArray(new Integer[0]);
            }
        };
    }

    public static List<Integer> copiesGivenArray() {
        return new Fixtures.Sound() {
            @Override
            public <T> T[] toArray(T[] given) {
                return super.toArray(given).clone();
            }
        };
    }

    public static List<Integer> ignoresGenerator() {
        return new Fixtures.Sound() {
            @Override
            @SuppressWarnings("unchecked")
            public <T> T[] toArray(IntFunction<T[]> generator) {
                return (T[]) Arrays.copyOf(toArray(), generator.apply(size()).length);
            }
        };
    }

    public static List<Integer> castsIntoArray() {
        return new Fixtures.Sound() {
            @Override
            public <T> T[] toArray(T[] given) {
                items.forEach(given.getClass().getComponentType()::cast);
                return super.toArray(given);
            }
        };
    }

    public static List<Integer> parallelStream() {
        return new Fixtures.Sound() {
            @Override
            public Stream<Integer> stream() {
                return parallelStream();
            }
        };
    }

    public static List<Integer> forgivesNullFilter() {
        return new Fixtures.Sound() {
            @Override
            public boolean removeIf(Predicate<? super Integer> filter) {
                return filter != null && super.removeIf(filter);
            }
        };
    }

    public static List<Integer> forgivesNullAction() {
        return new Fixtures.Sound() {
            @Override
            public Iterator<Integer> iterator() {
                return new Fixtures.Forwarding(super.iterator()) {
                    @Override
                    public void forEachRemaining(Consumer<? super Integer> action) {
                        inner.forEachRemaining(action == null ? element -> {} : action);
                    }
                };
            }
        };
    }

    public static List<Integer> expectsList() {
        return new Fixtures.Sound() {
            @Override
            public boolean containsAll(Collection<?> probes) {
                return super.containsAll((List<?>) probes);
            }
        };
    }

    private abstract static class OwnEquals extends Fixtures.Sound {
        @Override
        public abstract boolean equals(Object other);

        @Override
        public int hashCode() {
            return items.hashCode();
        }
    }

    public static List<Integer> equalsAnyCollection() {
        return new OwnEquals() {
            @Override
            public boolean equals(Object other) {
                return other instanceof Collection<?> elements && items.equals(new ArrayList<>(elements));
            }
        };
    }

    public static List<Integer> equalsFailsOnNull() {
        return new OwnEquals() {
            @Override
            public boolean equals(Object other) {
                return other.equals(items);
            }
        };
    }

    public static Set<Integer> splitsByAnotherOrder() {
        return new TreeSet<>(Comparator.<Integer>naturalOrder()) {
            private static final long serialVersionUID = 1;

            @Override
            public Spliterator<Integer> spliterator() {
                Spliterator<Integer> inner = super.spliterator();
                return new java.util.Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.DISTINCT | Spliterator.SORTED | Spliterator.ORDERED) {
                    @Override
                    public boolean tryAdvance(Consumer<? super Integer> action) {
                        return inner.tryAdvance(action);
                    }

                    @Override
                    public Spliterator<Integer> trySplit() {
                        return null;
                    }

                    @Override
                    public Comparator<Integer> getComparator() {
                        return Comparator.reverseOrder();
                    }
                };
            }
        };
    }

    /** This one's fault is the JDK's. */
    public static Set<Integer> descendingView() {
        return new TreeSet<Integer>().descendingSet();
    }
}
