package seqcheck;

import java.io.IOException;
import java.io.OutputStream;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.EmptyStackException;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/** Writes outcomes in the trace format. */
final class Reply {
    /** An outcome that is a keyword. */
    record Word(String text) {}

    /** What a call threw, as opposed to a throwable that it returned. */
    record Thrown(Throwable cause) {}

    /** The elements that a call visited, or put in an array. */
    record Elements(Object[] elements) {}

    /** The same, where they should be a map's entries. */
    record Entries(Object[] entries) {}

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
            ArrayStoreException.class,
            Calls.CallbackException.class);

    private static final int SHORTEST_RANGE = 3;

    private final OutputStream output;
    private final Ascii text = new Ascii();

    Reply(OutputStream output) {
        this.output = output;
    }

    void line(String line) {
        text.add("@@ ").add(line).add('\n');
    }

    void flush() throws IOException {
        text.sendTo(output);
    }

    void outcome(Object outcome) {
        text.add("@@ ");
        if (outcome instanceof Integer number) {
            text.add(number.intValue());
        } else if (outcome instanceof Word word) {
            text.add(word.text());
        } else if (outcome instanceof Thrown thrown) {
            thrown(thrown.cause());
        } else if (outcome instanceof Elements visited) {
            elements(visited.elements());
        } else if (outcome instanceof Entries visited) {
            entries(visited.entries());
        } else if (isEntry(outcome)) {
            entry((Map.Entry<?, ?>) outcome);
        } else if (outcome == null || outcome instanceof Boolean || outcome instanceof Long) {
            text.add(String.valueOf(outcome));
        } else {
            text.add(quote(outcome instanceof String string ? string : Numbering.describe(outcome)));
        }
        text.add('\n');
    }

    private static boolean isElement(Object object) {
        return object == null || object instanceof Integer;
    }

    /** Only an entry that the driver has copied is safe to read here. */
    private static boolean isEntry(Object object) {
        return object instanceof AbstractMap.SimpleImmutableEntry<?, ?> entry && isElement(entry.getKey()) && isElement(entry.getValue());
    }

    private Ascii element(Object element) {
        return element == null ? text.add("null") : text.add(((Integer) element).intValue());
    }

    private void entry(Map.Entry<?, ?> entry) {
        element(entry.getKey()).add('=');
        element(entry.getValue());
    }

    private void entries(Object[] entries) {
        int start = text.length;
        text.add('{');
        for (int index = 0; index < entries.length; index++) {
            if (!isEntry(entries[index])) {
                text.length = start;
                String found = entries[index] == null ? "null" : Numbering.isPlain() ? "something that is no entry of Integers" : Numbering.describe(entries[index]);
                text.add(quote(found + " at index " + index));
                return;
            } else if (index > 0) {
                text.add(',');
            }
            entry((Map.Entry<?, ?>) entries[index]);
        }
        text.add('}');
    }

    private void elements(Object[] elements) {
        if (elements == null) {
            text.add("null");
            return;
        }
        int start = text.length;
        text.add('[');
        for (int index = 0; index < elements.length; index++) {
            if (index > 0) {
                text.add(',');
            }
            if (elements[index] instanceof Integer number) {
                index = run(elements, index, number);
            } else if (elements[index] == null) {
                text.add("null");
            } else {
                text.length = start;
                text.add(quote(Numbering.describe(elements[index]) + " at index " + index));
                return;
            }
        }
        text.add(']');
    }

    /** Long lists are mostly ranges, which are much quicker to write and read as such. Returns the last index written. */
    private int run(Object[] elements, int start, int first) {
        int end = start;
        while (end + 1 < elements.length && elements[end + 1] instanceof Integer next && next - (long) first == end + 1 - start) {
            end++;
        }
        text.add(first);
        if (end - start < SHORTEST_RANGE) {
            return start;
        }
        text.add("..=").add(first + end - start);
        return end;
    }

    private void thrown(Throwable thrown) {
        if (thrown instanceof Calls.Endless) {
            text.add("endless");
            return;
        }
        for (Class<?> contract : CONTRACT) {
            if (contract.isInstance(thrown)) {
                text.add("throws ").add(contract.getSimpleName());
                return;
            }
        }
        String name = thrown.getClass().getName().replaceAll("[^\\w.$]", "_");
        // A class of the subject's own must not pass for the contract's class of that name.
        boolean namesake = CONTRACT.stream().anyMatch(contract -> ("." + name).endsWith("." + contract.getSimpleName()));
        text.add("throws ").add(name).add(namesake ? "$Own" : "");
    }

    private static boolean isPlain(char character) {
        return character >= ' ' && character <= '~' && character != '"' && character != '\\';
    }

    private static boolean isPlain(String string) {
        int index = 0;
        while (index < string.length() && isPlain(string.charAt(index))) {
            index++;
        }
        return index == string.length();
    }

    static String quote(String string) {
        if (isPlain(string)) {
            return '"' + string + '"';
        }
        StringBuilder quoted = new StringBuilder("\"");
        for (char next : string.toCharArray()) {
            if (!isPlain(next)) {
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
