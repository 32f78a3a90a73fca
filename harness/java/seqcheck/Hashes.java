package seqcheck;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The calls of hashCode.
 *
 * <p>The model knows the hash codes of Integers alone. For other elements the driver does the sum itself, and answers with
 * that of their numbers if the subject agrees with it.
 */
final class Hashes {
    private Hashes() {}

    static Object ofReceiver(Calls step) {
        int own = step.receiver.hashCode();
        if (Numbering.isPlain()) {
            return own;
        }
        Object[] elements = contentIfReadAlike(step);
        return elements == null ? Reply.UNOFFERED : judged(own, elements, step.receiver instanceof List);
    }

    static Object ofEntry(Map.Entry<Object, Object> entry) {
        return Numbering.isPlain() ? entry.hashCode() : judged(entry.hashCode(), new Object[] {MapCalls.snapshot(entry)}, false);
    }

    /** Null unless a walk and the size agree, since a fault in either has a report of its own. */
    private static Object[] contentIfReadAlike(Calls step) {
        try {
            Object[] walked = step.entries().elements();
            return walked.length == step.collection().size() ? walked : null;
        } catch (RuntimeException | AssertionError | Calls.Endless faulty) {
            return null;
        }
    }

    private static Object judged(int own, Object[] elements, boolean isOfList) {
        int due = hash(elements, isOfList);
        int ofNumbers = hash(Numbering.allNumbered(elements), isOfList);
        if (due == ofNumbers) {
            return own;
        }
        return own == due ? (Object) ofNumbers : own + ", where its elements give " + due + "; the figure below is for their numbers";
    }

    private static int hash(Object[] elements, boolean isOfList) {
        return isOfList ? Arrays.hashCode(elements) : Arrays.stream(elements).mapToInt(Objects::hashCode).sum();
    }
}
