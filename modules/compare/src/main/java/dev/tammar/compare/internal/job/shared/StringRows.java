package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.io.internal.output.Sink;

/** Writes strings, numbered from 1: a TSV or BED row for each occurrence, or a FASTA record for each string. */
public final class StringRows {
    private final Findings findings;
    private final String counted;
    private final RowFormat format;
    private final Table table;
    private long id;

    private long count;

    private StringRows(Findings findings, String counted, RowFormat format, Sink sink) {
        this.findings = findings;
        this.counted = counted;
        this.format = format;
        table = format == RowFormat.TSV
                ? new Table(sink, "id", "length", counted, "genome", "contig", "start", "end", "strand")
                : new Table(sink);
    }

    /**
     * Writes all strings and returns their number. {@code counted} is the name of the count column: "genomes" or
     * "copies".
     */
    public static long write(Findings findings, String counted, RowFormat format, Sink sink) {
        StringRows writer = new StringRows(findings, counted, format, sink);
        findings.strings().replay(writer::addString, writer::addOccurrence);
        return writer.id;
    }

    private void addString(long length, long first, long count) {
        id++;

        this.count = count;
        if (format == RowFormat.FASTA) {
            table.addFasta(
                    id + " length=" + length + " " + counted + "=" + count,
                    findings.firstOccurrences(),
                    first,
                    first + length);
        }
    }

    private void addOccurrence(long position, long length, boolean reverse) {
        GenomeLayout layout = findings.layout();

        if (format == RowFormat.TSV) {
            table.cells().number(id).number(length).number(count);
            table.addLocus(layout, position, position + length).strand(reverse);
            table.endRow();
        } else if (format == RowFormat.BED) {
            table.addBedLocus(layout, position, position + length)
                    .number(id)
                    .number(0)
                    .strand(reverse);
            table.addGenome(layout, position);
            table.endRow();
        }
    }
}
