package seqcheck;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Takes up most of the heap during a call that has run out of memory before. If it does so again, as one does that copies
 * a cycle of links, it then takes a moment and not seconds, which leaves time to shrink the failure.
 */
final class Ballast {
    private static final int PIECE_BYTES = 4 << 20;
    /** What these leave free is far more than a sound call needs on a case of up to that size. */
    private static final int PIECES_LEFT_FREE = 6;
    private static final int LARGEST_CASE = 20_000;

    /** Between such calls, it gives way to any other that needs the room. */
    private static Reference<List<byte[]>> kept = new SoftReference<>(null);

    private Ballast() {}

    /** @param limit the most elements that the case can have */
    static Object during(int limit, Supplier<Object> call) {
        if (limit > LARGEST_CASE) {
            return call.get();
        }
        List<byte[]> pieces = kept.get();
        if (pieces == null) {
            pieces = takeUp();
            kept = new SoftReference<>(pieces);
        }
        try {
            return call.get();
        } finally {
            Reference.reachabilityFence(pieces);
        }
    }

    private static List<byte[]> takeUp() {
        List<byte[]> pieces = new ArrayList<>();
        try {
            while (true) {
                pieces.add(new byte[PIECE_BYTES]);
            }
        } catch (OutOfMemoryError full) {
            for (int freed = 0; freed < PIECES_LEFT_FREE && !pieces.isEmpty(); freed++) {
                pieces.remove(pieces.size() - 1);
            }
            return pieces;
        }
    }
}
