package seqcheck;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Text on its way out. A StringBuilder would take a fifth of a run without the optimising compiler. */
final class Ascii {
    private static final int LONGEST_NUMBER = 11;

    private byte[] bytes = new byte[1 << 16];
    int length;

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + more));
        }
    }

    Ascii add(char character) {
        reserve(1);
        bytes[length++] = (byte) character;
        return this;
    }

    /** The deprecated copy takes each character's low byte, which is all that ASCII has. */
    @SuppressWarnings("deprecation")
    Ascii add(String text) {
        reserve(text.length());
        text.getBytes(0, text.length(), bytes, length);
        length += text.length();
        return this;
    }

    Ascii add(int number) {
        if (number < 0) {
            return add(Integer.toString(number));
        }
        reserve(LONGEST_NUMBER);
        int end = length + 1;
        for (long power = 10; power <= number; power *= 10) {
            end++;
        }
        for (int at = end - 1, left = number; at >= length; at--) {
            // The same as left / 10, which the quick compiler leaves as a division.
            int tenth = (int) (left * 0xCCCCCCCDL >>> 35);
            bytes[at] = (byte) ('0' + left - 10 * tenth);
            left = tenth;
        }
        length = end;
        return this;
    }

    void sendTo(OutputStream output) throws IOException {
        output.write(bytes, 0, length);
        length = 0;
    }
}
