package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.search.internal.amplicon.Product;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Formats each PCR product as a TSV row, a BED row or a FASTA record. */
public final class ProductRows {
    /** The output formats for products. */
    public enum Form {
        TSV,
        TSV_WITH_PRIMERS,
        BED,
        FASTA,

        /** Products are only counted, and {@link ProductCounts} writes the matrix at the end. */
        MATRIX
    }

    private final Panel panel;
    private final Form form;
    private final boolean hasProbes;

    ProductRows(Panel panel, Form form) {
        this.panel = panel;
        this.form = form;
        hasProbes = panel.hasProbes();
    }

    void header(ByteList text) {
        List<String> columns = new ArrayList<>(List.of("pair", "genome", "contig", "start", "end", "strand", "length"));
        columns.addAll(List.of("forward_differences", "reverse_differences"));
        if (hasProbes) {
            columns.add("probe_differences");
        }
        if (form == Form.TSV_WITH_PRIMERS) {
            columns.addAll(List.of("forward_primer", "reverse_primer"));
        }
        if (form == Form.TSV || form == Form.TSV_WITH_PRIMERS) {
            TableRows.tsv(text).header(columns.toArray(String[]::new));
        }
    }

    /**
     * Appends one product to {@code text}. {@code letters} holds its sequence, and {@code start} is its 0-based offset
     * in the cursor's contig.
     */
    void write(Product product, byte[] letters, ContigCursor contig, long start, ByteList text) {
        switch (form) {
            case TSV, TSV_WITH_PRIMERS -> addRow(product, letters, contig, start, TableRows.tsv(text));
            case BED -> {
                TableRows rows = TableRows.verbatim(text);
                BedRows.write(
                        rows,
                        contig,
                        start,
                        product.length(),
                        name(product),
                        product.mismatches(),
                        product.isReverse());
            }
            case FASTA -> addRecord(product, letters, contig, start, text);
            case MATRIX -> {}
        }
    }

    private byte[] name(Product product) {
        return panel.name(product.firstPair(), product.secondPair()).getBytes(StandardCharsets.UTF_8);
    }

    private void addRow(Product product, byte[] letters, ContigCursor contig, long start, TableRows row) {
        row.name(name(product)).name(contig.genome).name(contig.name);
        row.number(start + 1).number(contig.lastPosition(start, product.length()));
        row.strand(product.isReverse()).number(product.length());
        row.number(product.forwardMismatches()).number(product.reverseMismatches());
        if (hasProbes) {
            panel.probeMismatches(product, letters).ifPresentOrElse(row::number, () -> row.text("NA"));
        }
        if (form == Form.TSV_WITH_PRIMERS) {
            row.name(product.forward().name()).name(product.reverse().name());
        }
        row.endRow();
    }

    /**
     * Appends a product as a FASTA record named {@code pair|genome|contig:start-end(strand)}. Spaces become
     * underscores, so the name is one unique word.
     */
    private void addRecord(Product product, byte[] letters, ContigCursor contig, long start, ByteList text) {
        text.add('>');
        addWord(name(product), '|', text);
        addWord(contig.genome, '|', text);
        addWord(contig.name, ':', text);
        text.addDecimal(start + 1);
        text.add('-');
        text.addDecimal(contig.lastPosition(start, product.length()));
        text.add((product.isReverse() ? "(-)\n" : "(+)\n").getBytes(StandardCharsets.US_ASCII));
        text.add(letters, product.start(), product.start() + product.length());
        if (product.isReverse()) {
            Iupac.reverseComplement(text.array(), text.size() - product.length(), text.size());
        }
        text.add('\n');
    }

    private static void addWord(byte[] utf8, char end, ByteList text) {
        for (byte letter : utf8) {
            text.add((letter & 0xFF) <= ' ' ? '_' : letter);
        }
        text.add(end);
    }
}
