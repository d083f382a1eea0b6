package dev.tammar.compare.internal.job;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Writes table rows or FASTA records to an output. */
public final class Table {
    private static final int LINE_LETTERS = 60;

    private final Sink sink;
    private final ByteList line = new ByteList();
    private final TableRows cells;

    /**
     * Starts a table. With {@code columns}, it writes that header and escapes cells that a spreadsheet would run as
     * formulas. Without, names are written unchanged.
     */
    public Table(Sink sink, String... columns) {
        this(sink, columns.length > 0);
        if (columns.length > 0) {
            cells.header(columns);
            flush();
        }
    }

    private Table(Sink sink, boolean guarded) {
        this.sink = sink;
        cells = guarded ? TableRows.tsv(line) : TableRows.verbatim(line);
    }

    /** Starts a table that escapes cells for spreadsheets, and whose header the caller writes as an ordinary row. */
    public static Table withOwnHeader(Sink sink) {
        return new Table(sink, true);
    }

    /** Formats {@code value} with exactly {@code digits} decimal places. */
    public static String decimal(double value, int digits) {
        return BigDecimal.valueOf(value)
                .setScale(digits, RoundingMode.HALF_EVEN)
                .toPlainString();
    }

    /** A part of a whole with four digits after the point. It is rounded down, so 1.0000 means all. */
    public static String fraction(long part, long whole) {
        return BigDecimal.valueOf(10_000 * part / whole, 4).toPlainString();
    }

    public TableRows cells() {
        return cells;
    }

    /**
     * Adds the cells {@code genome contig start end} for the range {@code [start, end)} of the layout, as 1-based
     * inclusive positions.
     */
    public TableRows addLocus(GenomeLayout layout, long start, long end) {
        int contig = layout.contigAt(start);
        cells.name(layout.genomeNameUtf8(layout.genomeOf(contig))).name(layout.contigNameUtf8(contig));
        return cells.number(start - layout.start(contig) + 1).number(end - layout.start(contig));
    }

    /** Adds BED's first three cells (contig, 0-based start, end) for the range {@code [start, end)} of the layout. */
    public TableRows addBedLocus(GenomeLayout layout, long start, long end) {
        int contig = layout.contigAt(start);
        cells.name(layout.contigNameUtf8(contig));
        return cells.number(start - layout.start(contig)).number(end - layout.start(contig));
    }

    public void addGenome(GenomeLayout layout, long position) {
        cells.name(layout.genomeNameUtf8(layout.genomeOf(layout.contigAt(position))));
    }

    public void endRow() {
        cells.endRow();
        flush();
    }

    public void addFasta(String title, PackedText text, long start, long end) {
        cells.name(">" + title);
        endRow();
        for (long from = start; from < end; from += LINE_LETTERS) {
            int count = (int) Math.min(LINE_LETTERS, end - from);
            text.copyLetters(from, count, line.reserve(count), 0);
            line.setSize(count);
            endRow();
        }
    }

    public void addFasta(String title, byte[] letters) {
        cells.name(">" + title);
        endRow();
        for (int from = 0; from < letters.length; from += LINE_LETTERS) {
            line.add(letters, from, Math.min(letters.length, from + LINE_LETTERS));
            endRow();
        }
    }

    private void flush() {
        sink.write(line);
        line.clear();
    }
}
