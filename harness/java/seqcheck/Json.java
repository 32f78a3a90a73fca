package seqcheck;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the JSON that the harness writes: no spaces, no escapes, and no numbers but 32-bit integers. */
final class Json {
    private final InputStream input;
    private final byte[] buffer = new byte[1 << 16];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int end;

    Json(InputStream input) {
        this.input = input;
    }

    /** The next request, or null at the end of the input. */
    Object next() throws IOException {
        if (peek() < 0) {
            return null;
        }
        Object request = value();
        take();
        return request;
    }

    private int peek() throws IOException {
        if (position == end) {
            position = 0;
            end = Math.max(input.read(buffer), 0);
        }
        return position == end ? -1 : buffer[position];
    }

    private int take() throws IOException {
        int next = peek();
        if (next < 0) {
            throw new IOException("the request is cut off");
        }
        position++;
        return next;
    }

    /** Takes the comma or bracket before an item, and says whether there is an item. */
    private boolean hasItem(char closing) throws IOException {
        if (take() == closing) {
            return false;
        }
        return peek() != closing || take() != closing;
    }

    private Object value() throws IOException {
        switch (peek()) {
            case '[':
                List<Object> items = new ArrayList<>(6);
                while (hasItem(']')) {
                    items.add(value());
                }
                return items;
            case '{':
                Map<Object, Object> fields = new HashMap<>();
                while (hasItem('}')) {
                    Object key = value();
                    take();
                    fields.put(key, value());
                }
                return fields;
            case '"':
                take();
                text.setLength(0);
                for (int next = take(); next != '"'; next = take()) {
                    text.append((char) next);
                }
                return text.toString();
            case 'n':
                return keyword(null);
            case 't':
                return keyword(true);
            case 'f':
                return keyword(false);
            default:
                int sign = peek() == '-' ? -1 : 1;
                int number = sign < 0 ? take() - '-' : take() - '0';
                while (peek() >= '0' && peek() <= '9') {
                    number = number * 10 + take() - '0';
                }
                return sign * number;
        }
    }

    private Boolean keyword(Boolean meaning) throws IOException {
        while (peek() >= 'a' && peek() <= 'z') {
            take();
        }
        return meaning;
    }
}
