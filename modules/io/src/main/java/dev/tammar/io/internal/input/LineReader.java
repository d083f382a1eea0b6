package dev.tammar.io.internal.input;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import java.util.Arrays;

/** Reads a text line by line without copying: the current line is a range of a buffer that is reused. */
public final class LineReader {
    private final Input input;
    private byte[] buffer = new byte[1 << 17];
    private int limit;
    private int next;
    private int start;
    private int end;
    private long number;

    public LineReader(Input input) {
        this.input = input;
    }

    /** Moves to the next line, which excludes its line end but is not trimmed. Returns false at the end of the text. */
    public boolean next() {
        int newline = Words.indexOf(buffer, next, limit, '\n');
        if (newline == limit) {
            newline = refill();
            if (limit == 0) {
                return false;
            }
        }
        start = next;
        end = newline;
        next = Math.min(newline + 1, limit);
        number++;
        return true;
    }

    /**
     * Moves to the next line that is not blank, and trims spaces and tabs from both ends. Returns false at the end of
     * the text.
     */
    public boolean nextFilled() {
        for (int skipped = 0; next(); ) {
            skipped += next - start;
            while (start < end && isSpace(buffer[end - 1])) {
                end--;
            }
            if (start < end) {
                while (isSpace(buffer[start])) {
                    start++;
                }
                return true;
            }
            if (skipped > Limits.SKIPPED_BYTES) {
                throw pastLimit(number, Limits.SKIPPED_BYTES, "bytes of blank lines in a row");
            }
        }
        return false;
    }

    /**
     * Moves the incomplete line to the start of the buffer, and reads until it is complete. Returns the index of its
     * end.
     */
    private int refill() {
        discardConsumed();
        int newline = limit;
        while (newline == limit) {
            if (limit > Limits.LINE_BYTES) {
                throw pastLimit(number + 1, Limits.LINE_BYTES, "bytes in one line");
            }
            if (limit == buffer.length) {
                buffer = Arrays.copyOf(buffer, Math.min(2 * limit, Limits.LINE_BYTES + 1));
            }
            int count = input.readText(buffer, limit, buffer.length);
            if (count == 0) {
                break;
            }
            newline = Words.indexOf(buffer, limit, limit + count, '\n');
            limit += count;
        }
        return newline;
    }

    private TammarException pastLimit(long line, int most, String what) {
        return input.error("line " + line + ": more than " + Limits.format(most) + " " + what
                + "; check that this is the right file");
    }

    static boolean isSpace(byte character) {
        return character == ' ' || character == '\t';
    }

    /** Returns the index in {@link #buffer} where the text after the current line starts. */
    public int aheadStart() {
        return next;
    }

    /** Returns the index in {@link #buffer} where the buffered text ends. */
    public int aheadEnd() {
        return limit;
    }

    /**
     * Returns the index of the first line end in the buffered text at or after {@code from}, or {@link #aheadEnd} if
     * there is none.
     */
    public int endOfLineAt(int from) {
        return Words.indexOf(buffer, Math.min(from, limit), limit, '\n');
    }

    /**
     * Reads more text if fewer than {@code lines} whole lines are buffered after the current one, and returns whether
     * it got any. Reading overwrites the current line.
     */
    public boolean readIfFewerAhead(int lines) {
        int lineEnd = next - 1;
        for (int line = 0; line < lines; line++) {
            lineEnd = endOfLineAt(lineEnd + 1);
        }
        if (lineEnd < limit || limit - next == buffer.length) {
            return false;
        }
        discardConsumed();
        int count = input.readText(buffer, limit, buffer.length);
        limit += count;
        return count > 0;
    }

    private void discardConsumed() {
        limit -= next;
        System.arraycopy(buffer, next, buffer, 0, limit);
        next = 0;
    }

    /**
     * Skips {@code lines} buffered lines that the caller has parsed itself. {@code to} is the index in the buffer just
     * past them.
     */
    public void skip(int lines, int to) {
        number += lines;
        next = to;
    }

    /**
     * Returns the buffer that holds the current line, from {@link #start} to {@link #end}. It is valid until the reader
     * moves on.
     */
    public byte[] buffer() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public String text() {
        return Text.decode(buffer, start, end);
    }

    /** Returns the 1-based number of the current line. */
    public long number() {
        return number;
    }
}
