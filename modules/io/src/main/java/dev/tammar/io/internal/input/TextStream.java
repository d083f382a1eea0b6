package dev.tammar.io.internal.input;

import dev.tammar.io.internal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * Normalises text: it converts UTF-16 to UTF-8, converts CR LF and CR to LF, and removes byte-order marks. The marks
 * are removed wherever they are, as files joined with {@code cat} have them in the middle.
 */
final class TextStream extends BulkStream {
    private static final byte[] MARK = ByteOrderMark.UTF_8.getBytes();

    private final PeekStream source;
    private boolean afterCr;

    private TextStream(PeekStream source) {
        super(source);
        this.source = source;
    }

    static InputStream of(PeekStream bytes) throws IOException {
        Charset charset = charsetOf(bytes.peek(4));
        return new TextStream(
                charset.equals(StandardCharsets.UTF_8)
                        ? bytes
                        : new PeekStream(ReaderInputStream.builder()
                                .setReader(new InputStreamReader(bytes, charset.newDecoder()))
                                .setCharset(StandardCharsets.UTF_8)
                                .get()));
    }

    /**
     * Detects UTF-16, as Notepad and PowerShell save it, by its byte-order mark or by the zero byte in each ASCII
     * character. Anything else is taken for UTF-8.
     */
    private static Charset charsetOf(byte[] head) {
        boolean fourBytes = head.length == 4;
        if (startsWith(head, ByteOrderMark.UTF_16LE)
                || (fourBytes && head[0] > 0 && head[1] == 0 && head[2] > 0 && head[3] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(head, ByteOrderMark.UTF_16BE)
                        || (fourBytes && head[0] == 0 && head[1] > 0 && head[2] == 0 && head[3] > 0)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] head, ByteOrderMark mark) {
        return Arrays.equals(Arrays.copyOf(head, mark.length()), mark.getBytes());
    }

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
        int count = 0;
        try {
            while (count == 0) {
                count = source.read(target, offset, length);
                if (count > 0 && Words.contains(target, offset, offset + count, (char) (MARK[0] & 0xFF))) {
                    count = dropByteOrderMarks(target, offset, offset + count) - offset;
                }
                if (count > 0 && (afterCr || Words.contains(target, offset, offset + count, '\r'))) {
                    count = normaliseLineEnds(target, offset, offset + count) - offset;
                }
            }
        } catch (CharacterCodingException e) {
            throw new IOException(
                    "it starts as UTF-16 text but is cut short or damaged; save it again as plain text", e);
        }
        return count;
    }

    /**
     * Removes byte-order marks from {@code text[from, to)} in place, and returns the new end. A mark that is cut off at
     * {@code to} is completed from the source.
     */
    private int dropByteOrderMarks(byte[] text, int from, int to) throws IOException {
        int end = from;
        for (int next = from; next < to; ) {
            int held = Math.min(MARK.length, to - next);
            if (Arrays.equals(text, next, next + held, MARK, 0, held)
                    && Arrays.equals(source.peek(MARK.length - held), Arrays.copyOfRange(MARK, held, MARK.length))) {
                source.skipNBytes(MARK.length - held);
                next += held;
            } else {
                text[end++] = text[next++];
            }
        }
        return end;
    }

    /** Converts CR LF and CR to LF in {@code text[from, to)}, in place, and returns the new end. */
    private int normaliseLineEnds(byte[] text, int from, int to) {
        int end = from;
        int next = from;
        while (next < to) {
            if (afterCr && text[next] == '\n') {
                next++;
            }
            int cr = Words.indexOf(text, next, to, '\r');
            if (end != next) {
                System.arraycopy(text, next, text, end, cr - next);
            }
            end += cr - next;
            afterCr = cr < to;
            if (afterCr) {
                text[end++] = '\n';
            }
            next = cr + 1;
        }
        return end;
    }
}
