package dev.tammar.compare.internal.job;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.compare.internal.genome.Differences;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.output.Sink;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes the SNPs and indels of a comparison's one-to-one alignments as VCF, with the query as a haploid sample. */
public final class VariantFile {
    private final Comparison comparison;
    private final PackedText reference;
    private final Table table;

    // Gaps that touch are one record, so the last is held back.
    private final ByteList inserted = new ByteList();
    private long gapStart;
    private long gapEnd;

    private int contig = -1;
    private byte[] contigName = {};

    public VariantFile(Comparison comparison, Sink sink) {
        this.comparison = comparison;
        reference = comparison.reference;
        table = new Table(sink);
    }

    public void write(String sample, String version) {
        VcfHeader.add(table, reference.contigs(), List.of(sample), version);
        for (PairwiseAlignment alignment : comparison.aligned.oneToOne()) {
            Differences.list(alignment, comparison.query, new Variants());
        }
        endGap();
    }

    private final class Variants implements Differences.Sink {
        @Override
        public void substitution(long position, byte letter) {
            endGap();
            if (Differences.isSnp(reference.letter(position), letter)) {
                startRecord(position, position + 1).add(letter);
                endRecord();
            }
        }

        @Override
        public void insertion(long position, byte[] letters) {
            reach(position);
            for (byte letter : letters) {
                inserted.add(Bases.code(letter) == Bases.OTHER ? 'N' : letter);
            }
        }

        @Override
        public void deletion(long position, int length) {
            reach(position);
            gapEnd += length;
        }
    }

    private void reach(long position) {
        if (position != gapEnd) {
            endGap();
            gapStart = gapEnd = position;
        }
    }

    /** Both alleles start with the base before the gap, which is there as an alignment starts with a match. */
    private void endGap() {
        if (gapEnd > gapStart || inserted.size() > 0) {
            ByteList allele = startRecord(gapStart - 1, gapEnd);
            allele.add(reference.letter(gapStart - 1));
            allele.add(inserted.array(), 0, inserted.size());
            endRecord();
            inserted.clear();
            gapStart = gapEnd;
        }
    }

    /** Returns the cell of the query's allele. */
    private ByteList startRecord(long start, long end) {
        Contigs contigs = reference.contigs();
        if (contig < 0 || start >= contigs.end(contig)) {
            contig = contigs.contigAt(start);
            contigName = contigs.uniqueName(contig).getBytes(StandardCharsets.UTF_8);
        }
        ByteList allele = table.cells()
                .name(contigName)
                .number(start - contigs.start(contig) + 1)
                .text(".")
                .cell();
        for (long position = start; position < end; position++) {
            allele.add(reference.letter(position));
        }
        return table.cells().cell();
    }

    private void endRecord() {
        table.cells().text(VcfHeader.QUAL_TO_FORMAT).number(1);
        table.endRow();
    }
}
