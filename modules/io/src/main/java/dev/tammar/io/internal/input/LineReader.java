package dev.tammar.io.internal.input;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import java.util.Arrays;

/** Steps through the lines of a text, each a range of a reused buffer. */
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

    /** Moves to the next line, as it is but for its line end; false at the end of the text. */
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

    /** Moves to the next line that is not blank, and trims its spaces and tabs; false at the end of the text. */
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

    /** Moves the unfinished line to the buffer's start and reads to its end, which is returned. */
    private int refill() {
        dropWhatIsPassed();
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

    /** Where in the {@link #buffer} the text after this line starts. */
    public int aheadStart() {
        return next;
    }

    /** Where the text that has been read so far ends. */
    public int aheadEnd() {
        return limit;
    }

    /** The first line end of that text from an index on, or else {@link #aheadEnd}. */
    public int endOfLineAt(int from) {
        return Words.indexOf(buffer, Math.min(from, limit), limit, '\n');
    }

    /** Reads on if that text has fewer whole lines, and says whether more came. This line is then lost. */
    public boolean readIfFewerAhead(int lines) {
        int lineEnd = next - 1;
        for (int line = 0; line < lines; line++) {
            lineEnd = endOfLineAt(lineEnd + 1);
        }
        if (lineEnd < limit || limit - next == buffer.length) {
            return false;
        }
        dropWhatIsPassed();
        int count = input.readText(buffer, limit, buffer.length);
        limit += count;
        return count > 0;
    }

    private void dropWhatIsPassed() {
        limit -= next;
        System.arraycopy(buffer, next, buffer, 0, limit);
        next = 0;
    }

    /** Passes so many whole lines of that text, up to {@code to}. */
    public void skip(int lines, int to) {
        number += lines;
        next = to;
    }

    /** Holds the line from {@link #start} to {@link #end}, until the next move. */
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

    /** The line's number, from 1. */
    public long number() {
        return number;
    }
}
