import com.google.common.collect.testing.IteratorFeature;
import com.google.common.collect.testing.ListIteratorTester;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;

/** Prints how many sequences Guava's tester runs on an ArrayList of three, and the CPU-seconds that takes. */
public final class GuavaExhaust {
    private static long sequences;

    private GuavaExhaust() {}

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    public static void main(String[] args) {
        List<Integer> content = List.of(0, 1, 2);
        Duration start = cpuTime();
        new ListIteratorTester<Integer>(Integer.parseInt(args[0]), List.of(3, 4, 5), IteratorFeature.MODIFIABLE, content, 0) {
            private List<Integer> list;

            @Override
            protected ListIterator<Integer> newTargetIterator() {
                sequences++;
                list = new ArrayList<>(content);
                return list.listIterator();
            }

            @Override
            protected void verify(List<Integer> expected) {
                if (!expected.equals(list)) {
                    throw new AssertionError(expected + " is not " + list);
                }
            }
        }.test();
        System.out.println(sequences + " " + cpuTime().minus(start).toMillis() / 1000.0);
    }
}
