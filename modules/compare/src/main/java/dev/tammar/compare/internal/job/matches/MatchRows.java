package dev.tammar.compare.internal.job.matches;

import dev.tammar.compare.internal.job.Table;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Writes exact matches as TSV, PAF or MUMmer's format. They must arrive grouped by query record, and then by strand.
 */
public final class MatchRows {
    public enum Format {
        TSV,
        PAF,
        MUMMER
    }

    private static final String[] COLUMNS = {
        "ref_contig", "ref_start", "ref_end", "query_contig", "query_start", "query_end", "strand", "length"
    };
    private static final int MUMMER_DIGITS = 8;
    private static final int UNKNOWN_QUALITY = 255;

    private final Contigs reference;
    private final Format format;
    private final Table table;
    private final byte[] @Nullable [] referenceNames;
    private byte[] queryName = {};
    private long queryLength;
    private boolean reverse;

    public MatchRows(Contigs reference, Format format, Sink sink) {
        this.reference = reference;
        this.format = format;
        referenceNames = new byte[reference.count()][];
        table = format == Format.TSV ? new Table(sink, COLUMNS) : new Table(sink);
    }

    /** Starts one strand of a query record. Call this even if the strand has no matches. */
    void startStrand(byte[] name, long length, boolean reverse) {
        queryName = name;
        queryLength = length;
        this.reverse = reverse;
        if (format == Format.MUMMER) {
            table.cells().name("> " + new String(name, StandardCharsets.UTF_8) + (reverse ? " Reverse" : ""));
            table.endRow();
        }
    }

    /**
     * Writes one match. {@code position} is in the reference's text, and {@code queryStart} is 0-based on the query
     * record's forward strand.
     */
    void add(long position, long queryStart, long length) {
        int contig = reference.contigAt(position);
        long start = position - reference.start(contig);
        TableRows row = table.cells();
        switch (format) {
            case TSV -> {
                row.name(name(contig)).number(start + 1).number(start + length);
                row.name(queryName).number(queryStart + 1).number(queryStart + length);
                row.strand(reverse).number(length);
            }
            case PAF -> {
                row.name(queryName).number(queryLength).number(queryStart).number(queryStart + length);
                row.strand(reverse);
                row.name(name(contig))
                        .number(reference.length(contig))
                        .number(start)
                        .number(start + length);
                row.number(length).number(length).number(UNKNOWN_QUALITY).text("NM:i:0");
                row.text("cg:Z:" + length + "M");
            }
            case MUMMER -> addMummerRow(row.cell(), contig, start + 1, queryStart + (reverse ? length : 1), length);
        }
        table.endRow();
    }

    /**
     * Writes a row in MUMmer's format. Like mummer, it names the contig only if the reference has several, as mgaps
     * expects three columns.
     */
    private void addMummerRow(ByteList line, int contig, long start, long queryStart, long length) {
        if (reference.count() > 1) {
            pad(line, 2);
            line.add(name(contig));
        }
        // mummerplot needs a blank before the first number, however long that is.
        addPadded(line, start, 1);
        addPadded(line, queryStart, 2);
        addPadded(line, length, 2);
    }

    private static void addPadded(ByteList line, long number, int gap) {
        int digits = 1 + (int) Math.log10((double) number);
        pad(line, gap + Math.max(0, MUMMER_DIGITS - digits));
        line.addDecimal(number);
    }

    private static void pad(ByteList line, int blanks) {
        for (int i = 0; i < blanks; i++) {
            line.add(' ');
        }
    }

    private byte[] name(int contig) {
        byte[] name = referenceNames[contig];
        if (name == null) {
            name = reference.uniqueName(contig).getBytes(StandardCharsets.UTF_8);
            referenceNames[contig] = name;
        }
        return name;
    }
}
