package dev.tammar.api.internal.assemblies;

import dev.tammar.api.StringFormat;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.tree.internal.strings.FoundStrings;

/** Writes strings, numbered from 1: a row for each occurrence, or a FASTA record for each string. */
final class StringRows implements FoundStrings.Sink {
    private final Findings findings;
    private final String counted;
    private final StringFormat format;
    private final Table table;
    private long id;
    private long length;
    private long count;

    private StringRows(Findings findings, String counted, StringFormat format, Sink sink) {
        this.findings = findings;
        this.counted = counted;
        this.format = format;
        table = format == StringFormat.TSV
                ? new Table(sink, "id", "length", counted, "genome", "contig", "start", "end", "strand")
                : new Table(sink);
    }

    /** Returns the number of strings. {@code counted} names their counts: genomes, or copies. */
    static long write(Findings findings, String counted, StringFormat format, Sink sink) {
        StringRows writer = new StringRows(findings, counted, format, sink);
        findings.strings().replay(writer);
        return writer.id;
    }

    @Override
    public void string(long length, long first, long count) {
        id++;
        this.length = length;
        this.count = count;
        if (format == StringFormat.FASTA) {
            table.addFasta(
                    id + " length=" + length + " " + counted + "=" + count, findings.firsts(), first, first + length);
        }
    }

    @Override
    public void occurrence(long position, boolean reverse) {
        Layout layout = findings.layout();
        TableRows row = table.cells();
        if (format == StringFormat.TSV) {
            layout.addPlace(row.number(id).number(length).number(count), position, position + length);
            row.strand(reverse);
            table.endRow();
        } else if (format == StringFormat.BED) {
            layout.addBedPlace(row, position, position + length);
            layout.addGenome(row.number(id).number(0).strand(reverse), position);
            table.endRow();
        }
    }
}
