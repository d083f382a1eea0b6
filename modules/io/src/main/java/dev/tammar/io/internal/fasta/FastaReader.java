package dev.tammar.io.internal.fasta;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import java.nio.charset.StandardCharsets;

/**
 * Streams the records of a FASTA of any size in constant memory.
 *
 * <p>Call {@link #nextRecord}, then {@link #read} until it gives 0. Blanks, position numbers and {@code ;} comment lines
 * are skipped, and the rest comes as {@link Letters}. The caller closes the input.
 */
public final class FastaReader {
    /** Blanks, DOS's end-of-file mark, and the bytes of a no-break space and of a byte-order mark. */
    private static final String SKIPPED = " \t\013\f\032\302\240" + Input.BYTE_ORDER_MARK;

    /** No position has more digits. A longer run of them is a colour-space read. */
    private static final int POSITION_DIGITS = 12;

    private final Input input;
    private final byte[] buffer = new byte[1 << 17];
    private final ByteList title = new ByteList();
    private final byte[] discarded = new byte[1 << 12];
    private int position;
    private int limit;
    private long line = 1;
    private long titleLine;
    private boolean lineHasLetters;
    private boolean recordHasLetters;
    private boolean recordHasDigits;
    private int digitsInARow;

    /** The bytes passed since the last letter or title. */
    private int skipped;

    /** Refuses an input that is neither FASTA nor empty. */
    public FastaReader(Input input) {
        this.input = input;
        FileKind.requireFasta(input);
    }

    /** Moves to the next record, checking whatever is left of this one; false at the end of the file. */
    public boolean nextRecord() {
        while (read(discarded, 0, titleLine == 0 ? 1 : discarded.length) > 0) {
            if (titleLine == 0) {
                throw errorAt(line, "text before the first > line; add a line such as >name above it");
            }
        }
        if (!hasInput()) {
            return false;
        }
        position++;
        titleLine = line;
        recordHasLetters = recordHasDigits = false;
        skipped = 0;
        readLine();
        mendSpaces();
        return true;
    }

    /** The record's {@code >} line without that mark. It is reused. */
    public ByteList title() {
        return title;
    }

    /** The title's first word. A record without one is refused. */
    public String name() {
        byte[] bytes = title.array();
        int start = 0;
        while (start < title.size() && (bytes[start] & 0xFF) <= ' ') {
            start++;
        }
        int length = Words.indexOfBlank(bytes, start, title.size()) - start;
        if (length == 0) {
            throw error("the > line has no name; add one");
        }
        if (length > Limits.CONTIG_NAME_BYTES) {
            throw error("the name is longer than " + Limits.format(Limits.CONTIG_NAME_BYTES) + " bytes; shorten it");
        }
        String name = new String(bytes, start, length, StandardCharsets.UTF_8);
        // What is not UTF-8 is most likely from a Western Windows.
        return name.indexOf('\uFFFD') < 0 ? name : new String(bytes, start, length, StandardCharsets.ISO_8859_1);
    }

    /** Fills the range with the record's next letters, and returns how many: fewer only at the record's end. */
    public int read(byte[] target, int from, int to) {
        int end = from;
        while (end < to && hasInput()) {
            end = copyLetters(target, end, Math.min(to - end, limit - position));
            if (end < to && position < limit && !skipOther(buffer[position])) {
                break;
            }
        }
        recordHasLetters |= end > from;
        if (recordHasDigits && !recordHasLetters) {
            throw errorAt(line, "numbers but no sequence, as in a file of qualities; give the file of bases");
        }
        return end - from;
    }

    /** Copies at most {@code most} letters, up to the first byte that is none, and returns where they end. */
    private int copyLetters(byte[] target, int at, int most) {
        int count = Letters.copyBases(buffer, position, target, at, most);
        for (byte letter; count < most && (letter = Letters.of(buffer[position + count])) != Letters.NONE; count++) {
            target[at + count] = letter;
        }
        if (count > 0) {
            position += count;
            lineHasLetters = true;
            skipped = digitsInARow = 0;
        }
        return at + count;
    }

    /** Passes a byte that is no letter; false if it starts the next record. */
    private boolean skipOther(byte other) {
        digitsInARow = other >= '0' && other <= '9' ? digitsInARow + 1 : 0;
        if (other == '\n') {
            skip(1);
            line++;
            lineHasLetters = false;
        } else if (other == '>' && !lineHasLetters) {
            return false;
        } else if (other == ';' && !lineHasLetters) {
            skipComment();
        } else if (digitsInARow == 0 ? SKIPPED.indexOf(other & 0xFF) >= 0 : digitsInARow <= POSITION_DIGITS) {
            skip(1);
            recordHasDigits |= digitsInARow > 0;
        } else {
            throw errorAt(line, Letters.complaint(other));
        }
        return true;
    }

    private void skipComment() {
        do {
            skip(Words.indexOf(buffer, position, limit, '\n') - position);
        } while (position == limit && hasInput());
    }

    private void skip(int count) {
        position += count;
        skipped += count;
        if (skipped > Limits.SKIPPED_BYTES) {
            throw errorAt(
                    line,
                    "more than " + Limits.format(Limits.SKIPPED_BYTES)
                            + " bytes in a row hold no sequence; check that this is the right file");
        }
    }

    private void readLine() {
        title.clear();
        do {
            int end = Words.indexOf(buffer, position, limit, '\n');
            if (title.size() + end - position > Limits.LINE_BYTES) {
                throw error("the > line is longer than " + Limits.format(Limits.LINE_BYTES)
                        + " bytes; check that this is the right file");
            }
            title.add(buffer, position, end);
            position = end;
        } while (position == limit && hasInput());
    }

    /** A title pasted from a web page has no-break spaces, which must end its name as any other does. */
    private void mendSpaces() {
        byte[] bytes = title.array();
        int end = 0;
        for (int at = 0; at < title.size(); at++) {
            boolean noBreak = bytes[at] == (byte) 0xA0 && end > 0 && bytes[end - 1] == (byte) 0xC2;
            if (noBreak) {
                bytes[end - 1] = ' ';
            } else {
                bytes[end++] = bytes[at];
            }
        }
        title.setSize(end);
    }

    private boolean hasInput() {
        if (position == limit) {
            position = 0;
            limit = input.readText(buffer, 0, buffer.length);
        }
        return position < limit;
    }

    /** An error that names the file and the line on which this record starts. */
    public TammarException error(String causeAndCure) {
        return errorAt(titleLine, causeAndCure);
    }

    private TammarException errorAt(long number, String causeAndCure) {
        return input.error("line " + number + ": " + causeAndCure);
    }
}
