package seqcheck;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;

/** An Iterable, or a source of lone iterators, as a collection. Only what an Iterable has is passed on to it. */
final class Bare extends AbstractCollection<Object> {
    /** A walk that goes this far past the starting content is endless, since nothing can be added. */
    private static final int OVERRUN = 1000;

    private final int limit;
    private Iterable<Object> iterable;
    /** The list that the last lone iterator's factory was given. */
    List<Object> lastSource;

    private Bare(List<Object> content) {
        limit = 2 * content.size() + OVERRUN;
    }

    static Bare of(Iterable<Object> iterable, List<Object> content) {
        Bare bare = new Bare(content);
        bare.iterable = iterable;
        return bare;
    }

    /** Each iterator is made from a copy of the content. */
    static Bare ofLoneIterators(Function<List<Object>, Iterator<Object>> factory, List<Object> content) {
        Bare bare = new Bare(content);
        bare.iterable = () -> factory.apply(bare.lastSource = new ArrayList<>(content));
        return bare;
    }

    @Override
    public Iterator<Object> iterator() {
        return iterable.iterator();
    }

    @Override
    public void forEach(Consumer<? super Object> action) {
        iterable.forEach(action);
    }

    @Override
    public Spliterator<Object> spliterator() {
        return iterable.spliterator();
    }

    @Override
    public Object[] toArray() {
        return Calls.walk(iterator(), limit, element -> element);
    }

    @Override
    public int size() {
        return toArray().length;
    }
}
