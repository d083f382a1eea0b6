package dev.tammar.io.internal.input;

import dev.tammar.io.internal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Text in UTF-8 with no byte-order mark, whose lines end in LF whether they came with LF, CR LF or CR. */
final class TextStream extends BulkStream {
    private final InputStream source;
    private boolean afterCr;

    private TextStream(InputStream source) {
        super(source);
        this.source = source;
    }

    static InputStream of(PeekStream bytes) throws IOException {
        byte[] head = bytes.peek(4);
        boolean fourBytes = head.length == 4;
        PeekStream utf8 = bytes;
        // Without a mark, UTF-16 shows by the zero half of each ASCII character.
        if (Words.startsWith(head, 0, "\377\376")
                || (fourBytes && head[0] > 0 && head[1] == 0 && head[2] > 0 && head[3] == 0)) {
            utf8 = new PeekStream(new Utf16Stream(bytes, StandardCharsets.UTF_16LE));
        } else if (Words.startsWith(head, 0, "\376\377")
                || (fourBytes && head[0] == 0 && head[1] > 0 && head[2] == 0 && head[3] > 0)) {
            utf8 = new PeekStream(new Utf16Stream(bytes, StandardCharsets.UTF_16BE));
        }
        if (Words.startsWith(utf8.peek(Input.BYTE_ORDER_MARK.length()), 0, Input.BYTE_ORDER_MARK)) {
            utf8.skipNBytes(Input.BYTE_ORDER_MARK.length());
        }
        return new TextStream(utf8);
    }

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count == 0) {
            count = source.read(target, offset, length);
            if (count > 0 && (afterCr || Words.contains(target, offset, offset + count, '\r'))) {
                count = mendLineEnds(target, offset, offset + count) - offset;
            }
        }
        return count;
    }

    /** Closes up the range in place and returns its new end. */
    private int mendLineEnds(byte[] text, int from, int to) {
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
