package seqcheck;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the JSON that the harness writes: one line, no spaces, no escapes, and no numbers but 32-bit integers. */
final class Json {
    private final InputStream input;
    private byte[] line = new byte[1 << 16];
    private int position;

    /** Strings lately read, by hash. There are only a hundred or so, and making one costs more than most calls. */
    private final String[] strings = new String[1 << 12];
    private final byte[][] spellings = new byte[strings.length][];

    Json(InputStream input) {
        this.input = input;
    }

    /** The next request, or null at the end of the input. No request is sent before the last has been answered. */
    Object next() throws IOException {
        int end = 0;
        while (end == 0 || line[end - 1] != '\n') {
            if (end == line.length) {
                line = Arrays.copyOf(line, 2 * end);
            }
            int read = input.read(line, end, line.length - end);
            if (read < 0) {
                return null;
            }
            end += read;
        }
        position = 0;
        return value();
    }

    private Object value() {
        byte first = line[position];
        if (first <= '9' && first != '"') {
            return number();
        }
        return switch (first) {
            case '[' -> array();
            case '{' -> object();
            case '"' -> string();
            case 't' -> keyword(true, "true");
            case 'f' -> keyword(false, "false");
            default -> keyword(null, "null");
        };
    }

    private List<Object> array() {
        ArrayList<Object> items = new ArrayList<>(5);
        if (line[position + 1] == ']') {
            position++;
        }
        while (line[position++] != ']') {
            items.add(value());
        }
        return items;
    }

    private Map<Object, Object> object() {
        Map<Object, Object> fields = new HashMap<>();
        while (line[position++] != '}') {
            String key = string();
            position++;
            fields.put(key, value());
        }
        return fields;
    }

    private Integer number() {
        byte[] bytes = line;
        boolean negative = bytes[position] == '-';
        int at = negative ? position + 1 : position;
        int number = 0;
        for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
            number = number * 10 + digit;
        }
        position = at;
        return negative ? -number : number;
    }

    private String string() {
        byte[] bytes = line;
        int start = position + 1;
        int end = start;
        int hash = 0;
        for (; bytes[end] != '"'; end++) {
            hash = 31 * hash + bytes[end];
        }
        position = end + 1;
        int slot = hash & (strings.length - 1);
        if (!isSpelled(spellings[slot], start, end)) {
            spellings[slot] = Arrays.copyOfRange(bytes, start, end);
            strings[slot] = new String(spellings[slot], StandardCharsets.ISO_8859_1).intern();
        }
        return strings[slot];
    }

    private boolean isSpelled(byte[] spelling, int start, int end) {
        byte[] bytes = line;
        if (spelling == null || spelling.length != end - start) {
            return false;
        }
        int difference = 0;
        for (int index = 0; index < spelling.length; index++) {
            difference |= spelling[index] ^ bytes[start + index];
        }
        return difference == 0;
    }

    private Boolean keyword(Boolean meaning, String spelling) {
        position += spelling.length();
        return meaning;
    }
}
