package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Receives the number of matches for every genome position in order, and writes each run of equal values as a bedGraph
 * or BED row.
 */
final class MappabilityTrack {
    private static final int LEAST_DIGITS = 6;
    private static final int HELD_BYTES = 1 << 16;

    private final Contigs contigs;
    private final ContigCursor contig;
    private final boolean isBed;
    private final Sink sink;
    private final ByteList text = new ByteList();
    private final TableRows rows = TableRows.verbatim(text);

    /** A cache of the formatted value 1/n for small counts n, filled as they occur. */
    private final String[] values = new String[1 << 14];

    private long runStart;
    private long runCount;
    private long separator;
    private long uniquePositions;

    MappabilityTrack(Contigs contigs, boolean isBed, Sink sink) {
        this.contigs = contigs;
        this.isBed = isBed;
        this.sink = sink;
        contig = new ContigCursor(contigs);
        separator = contigs.end(0);
    }

    /** Adds the counts of the positions {@code [from, to)}, which include the separator position after each contig. */
    void add(long from, long to, long[] counts) {
        for (long position = from; position < to; position++) {
            position = from + firstOther(counts, (int) (position - from), (int) (Math.min(to, separator) - from));
            if (position == to) {
                break;
            }
            endRun(position);
            runCount = counts[(int) (position - from)];
            if (position == separator) {
                runStart++;
                separator = contigs.end(contigs.contigAt(position + 1));
            }
        }
        sink.write(text);
        text.clear();
    }

    private int firstOther(long[] counts, int from, int to) {
        int at = from;
        while (at < to && counts[at] == runCount) {
            at++;
        }
        return at;
    }

    private void endRun(long end) {
        uniquePositions += runCount == 1 ? end - runStart : 0;
        if (end > runStart && (!isBed || runCount == 1)) {
            long offset = contig.moveTo(runStart);
            rows.name(contig.uniqueName).number(offset).number(offset + end - runStart);
            if (!isBed) {
                rows.text(value(runCount));
            }
            rows.endRow();
        }
        if (text.size() > HELD_BYTES) {
            sink.write(text);
            text.clear();
        }
        runStart = end;
    }

    private String value(long count) {
        if (count >= values.length) {
            return reciprocal(count);
        }
        if (values[(int) count] == null) {
            values[(int) count] = count == 0 ? "0" : reciprocal(count);
        }
        return values[(int) count];
    }

    /** Formats 1/{@code count} without an exponent, and with enough digits to tell it from 1/({@code count} + 1). */
    private static String reciprocal(long count) {
        MathContext digits =
                new MathContext(Math.max(LEAST_DIGITS, Long.toString(count).length() + 1));
        return BigDecimal.ONE
                .divide(BigDecimal.valueOf(count), digits)
                .stripTrailingZeros()
                .toPlainString();
    }

    long uniquePositions() {
        return uniquePositions;
    }
}
