package seqcheck;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.EmptyStackException;
import java.util.List;
import java.util.NoSuchElementException;

/** Writes outcomes in the trace format. */
final class Reply {
    /** An outcome that is a keyword. */
    record Word(String text) {}

    /** What a call threw, as opposed to a throwable that it returned. */
    record Thrown(Throwable cause) {}

    /** The elements that a call visited, or put in an array. */
    record Elements(Object[] elements) {}

    static final Word OK = new Word("ok");
    static final Word UNOFFERED = new Word("unoffered");

    /** A subclass is reported as the contract's class. */
    private static final List<Class<?>> CONTRACT = List.of(
            NoSuchElementException.class,
            IndexOutOfBoundsException.class,
            ConcurrentModificationException.class,
            IllegalStateException.class,
            UnsupportedOperationException.class,
            NullPointerException.class,
            IllegalArgumentException.class,
            ClassCastException.class,
            EmptyStackException.class,
            Calls.CallbackException.class);

    private final OutputStream output;
    private final StringBuilder text = new StringBuilder();

    Reply(OutputStream output) {
        this.output = output;
    }

    void line(String line) {
        text.append("@@ ").append(line).append('\n');
    }

    void flush() throws IOException {
        output.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        text.setLength(0);
    }

    void outcome(Object outcome) {
        text.append("@@ ");
        if (outcome instanceof Word word) {
            text.append(word.text());
        } else if (outcome instanceof Thrown thrown) {
            thrown(thrown.cause());
        } else if (outcome instanceof Elements visited) {
            elements(visited.elements());
        } else if (isElement(outcome) || outcome instanceof Boolean || outcome instanceof Long) {
            text.append(outcome);
        } else {
            text.append(quote(outcome instanceof String string ? string : "an instance of " + outcome.getClass().getName()));
        }
        text.append('\n');
    }

    private static boolean isElement(Object value) {
        return value == null || value instanceof Integer;
    }

    private void elements(Object[] elements) {
        if (elements == null) {
            text.append("null");
            return;
        }
        int start = text.length();
        text.append('[');
        for (int index = 0; index < elements.length; index++) {
            text.append(index == 0 ? "" : ",");
            if (elements[index] instanceof Integer number) {
                int first = index;
                while (index + 1 < elements.length && elements[index + 1] instanceof Integer next
                        && next - (long) number == index + 1 - first) {
                    index++;
                }
                text.append(number.intValue());
                // Long lists are mostly ranges, which are much quicker to write and read as such.
                if (index > first) {
                    text.append("..=").append(number + index - first);
                }
            } else if (elements[index] == null) {
                text.append("null");
            } else {
                text.setLength(start);
                text.append(quote("an instance of " + elements[index].getClass().getName() + " at index " + index));
                return;
            }
        }
        text.append(']');
    }

    private void thrown(Throwable thrown) {
        if (thrown instanceof Calls.Endless) {
            text.append("endless");
            return;
        }
        for (Class<?> contract : CONTRACT) {
            if (contract.isInstance(thrown)) {
                text.append("throws ").append(contract.getSimpleName());
                return;
            }
        }
        String name = thrown.getClass().getName().replaceAll("[^\\w.$]", "_");
        // A class of the subject's own must not pass for the contract's class of that name.
        boolean namesake = CONTRACT.stream().anyMatch(contract -> ("." + name).endsWith("." + contract.getSimpleName()));
        text.append("throws ").append(name).append(namesake ? "$Own" : "");
    }

    static String quote(String string) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char next : string.toCharArray()) {
            if (next < ' ' || next > '~' || next == '"' || next == '\\') {
                String digits = Integer.toHexString(0x10000 | next);
                quoted.append("\\u").append(digits, 1, 5);
            } else {
                quoted.append(next);
            }
        }
        return quoted.append('"').toString();
    }

    static String quoteAll(List<String> strings) {
        return Arrays.toString(strings.stream().map(Reply::quote).toArray());
    }
}
