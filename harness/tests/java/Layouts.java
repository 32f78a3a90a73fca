import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** Lists with a fault that many different writes lead up to, since it needs the elements to lie in a certain way. */
public final class Layouts {
    private Layouts() {}

    /** A sound ring buffer, which moves its start only for a write at index 0. */
    private static class Ring extends AbstractList<Integer> implements RandomAccess {
        Integer[] slots = new Integer[4];
        int start;
        int size;

        int slot(int index) {
            return Math.floorMod(start + index, slots.length);
        }

        Integer[] inOrder() {
            Integer[] elements = new Integer[size];
            Arrays.setAll(elements, index -> slots[slot(index)]);
            return elements;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public Object[] toArray() {
            return Arrays.copyOf(inOrder(), size, Object[].class);
        }

        @Override
        public Integer get(int index) {
            return slots[slot(Objects.checkIndex(index, size))];
        }

        @Override
        public Integer set(int index, Integer element) {
            Integer old = slots[slot(Objects.checkIndex(index, size))];
            slots[slot(index)] = element;
            return old;
        }

        @Override
        public void add(int index, Integer element) {
            Objects.checkIndex(index, size + 1);
            if (size == slots.length) {
                slots = Arrays.copyOf(inOrder(), 2 * size);
                start = 0;
            }
            if (index == 0 && size > 0) {
                start = slot(-1);
            } else {
                for (int to = size; to > index; to--) {
                    slots[slot(to)] = slots[slot(to - 1)];
                }
            }
            slots[slot(index)] = element;
            size++;
            modCount++;
        }

        @Override
        public Integer remove(int index) {
            Integer old = slots[slot(Objects.checkIndex(index, size))];
            size--;
            if (index == 0) {
                start = slot(1);
            } else {
                for (int to = index; to < size; to++) {
                    slots[slot(to)] = slots[slot(to + 1)];
                }
            }
            modCount++;
            return old;
        }
    }

    private static class GetIgnoresTheStart extends Ring {
        @Override
        public Integer get(int index) {
            return slots[Objects.checkIndex(index, size)];
        }
    }

    public static List<Integer> getIgnoresTheStart() {
        return new GetIgnoresTheStart();
    }

    public static List<Integer> toArrayIgnoresTheStart() {
        return new Ring() {
            @Override
            public Object[] toArray() {
                return Arrays.copyOf(slots, size, Object[].class);
            }
        };
    }

    /** Two faults, of which the second does not depend on the layout. */
    public static List<Integer> getAndIsEmptyErr() {
        return new GetIgnoresTheStart() {
            @Override
            public boolean isEmpty() {
                return size <= 1;
            }
        };
    }
}
