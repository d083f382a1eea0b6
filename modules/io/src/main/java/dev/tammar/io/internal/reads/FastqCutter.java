package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.fasta.Letters;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import java.util.Arrays;

/**
 * Splits a FASTQ file into records, whose sequence and qualities may be wrapped over several lines.
 *
 * <p>A line of qualities may start with {@code @} or {@code +}, so a record's end is found by counting its qualities.
 */
final class FastqCutter extends RecordCutter {
    private static final byte DOS_END_OF_FILE = 0x1A;

    private final LineReader lines;

    FastqCutter(Input input) {
        super(input);
        this.lines = new LineReader(input);
    }

    @Override
    boolean takeWhole(WholeRecords target) {
        return target.takeFrom(lines);
    }

    @Override
    boolean cutFields(RawReads target) {
        if (!lines.nextFilled()) {
            return false;
        }
        int start = lines.start();
        if (lines.buffer()[start] != '@') {
            if (lines.buffer()[start] == DOS_END_OF_FILE && lines.end() == start + 1) {
                if (lines.nextFilled()) {
                    throw malformed("text after an end-of-file mark");
                }
                return false;
            }
            throw malformed("it starts with " + Letters.show(lines.buffer()[start]) + " and not with @");
        }
        ByteList titles = target.titles.bytes();
        int titleStart = titles.size();
        titles.add(lines.buffer(), start + 1, lines.end());
        int length = cutBases(target.bases.bytes());
        if (lines.end() - lines.start() > 1) {
            checkRepeatedTitle(titles, titleStart);
        }
        cutQualities(target.qualities.bytes(), length);
        return true;
    }

    /** Appends the record's bases to {@code bases}, consumes the {@code +} line, and returns the number of bases. */
    private int cutBases(ByteList bases) {
        int length = 0;
        while (lines.nextFilled()) {
            byte first = lines.buffer()[lines.start()];
            if (first == '+') {
                return length;
            }
            if (first == '@') {
                throw malformed("another @ line comes before the + line");
            }
            length += lines.end() - lines.start();
            if (length > Limits.READ_BASES) {
                throw tooLong();
            }
            bases.add(lines.buffer(), lines.start(), lines.end());
        }
        throw truncated("before the + line");
    }

    /** Checks that the text on the {@code +} line repeats the {@code @} line, in full or up to the end of a word. */
    private void checkRepeatedTitle(ByteList titles, int start) {
        int end = start + lines.end() - lines.start() - 1;
        boolean repeats = (end == titles.size() || (end < titles.size() && (titles.array()[end] & 0xFF) <= ' '))
                && Arrays.equals(titles.array(), start, end, lines.buffer(), lines.start() + 1, lines.end());
        if (!repeats) {
            throw malformed("the name on the + line differs from that on the @ line");
        }
    }

    private void cutQualities(ByteList qualities, int length) {
        int count = 0;
        while (count < length) {
            if (!lines.nextFilled()) {
                throw truncated("after " + count + " of " + length + " qualities");
            }
            int more = lines.end() - lines.start();
            if (count + more > length) {
                boolean nextRecord = count > 0 && lines.buffer()[lines.start()] == '@';
                throw malformed(length + " bases but " + (nextRecord ? count : count + more) + " qualities");
            }
            qualities.add(lines.buffer(), lines.start(), lines.end());
            count += more;
        }
    }

    private TammarException truncated(String where) {
        return error("the file ends " + where + ", so it is truncated; copy or download it again");
    }

    private TammarException malformed(String cause) {
        return error(cause + " (line " + lines.number() + "); correct the record, or get the file again");
    }
}
