package dev.tammar.compare.internal.job.align;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Differences;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.compare.internal.job.VcfHeader;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.comparison.StructuralVariant;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.output.Sink;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes the SNPs, indels and inversions of the one-to-one alignments of two assemblies as VCF, with the query as a
 * haploid sample.
 */
public final class VariantFile {
    private static final List<String> DEFINITIONS = List.of(
            "##ALT=<ID=INV,Description=\"Inversion\">",
            "##INFO=<ID=SVTYPE,Number=1,Type=String,Description=\"INS, DEL or CPX (a replacement) from 50 bases on, or INV\">",
            "##INFO=<ID=SVLEN,Number=.,Type=Integer,Description=\"The length of ALT less that of REF, or the length of an inversion\">",
            "##INFO=<ID=END,Number=1,Type=Integer,Description=\"The last base of an inversion\">");

    private static final String NO_INFO = ".";

    private final Comparison comparison;
    private final PackedText reference;
    private final Table table;

    // The pending indel. It is written late, because an adjacent insertion and deletion form one record.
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

    public void write(String sample, String version, List<StructuralVariant> structural) {
        VcfHeader.add(table, reference.contigs(), List.of(sample), version, DEFINITIONS);
        ArrayDeque<StructuralVariant> between = structural.stream()
                .filter(variant -> !variant.isInAlignment())
                .collect(Collectors.toCollection(ArrayDeque::new));
        for (PairwiseAlignment alignment : comparison.aligned.oneToOne()) {
            while (!between.isEmpty() && between.getFirst().referenceStart() <= alignment.start(Side.REFERENCE)) {
                addBetweenAlignments(between.removeFirst());
            }

            Differences.list(alignment, comparison.query, new Variants());
            endGap();
        }
    }

    private void addBetweenAlignments(StructuralVariant variant) {
        if (variant.kind() == StructuralVariant.Kind.INVERSION) {
            addInversion(variant);
            return;
        }
        Variants gaps = new Variants();
        gaps.insertion(
                variant.referenceStart(),
                Differences.letters(
                        comparison.query,
                        variant.queryStart(),
                        (int) (variant.queryEnd() - variant.queryStart()),
                        variant.isReverse()));
        gaps.deletion(variant.referenceStart(), (int) (variant.referenceEnd() - variant.referenceStart()));
        endGap();
    }

    /**
     * Writes an {@code <INV>} record at the base before the inversion. That base exists, since an alignment flanks each
     * side.
     */
    private void addInversion(StructuralVariant inversion) {
        startRecord(inversion.referenceStart() - 1, inversion.referenceStart())
                .add("<INV>".getBytes(StandardCharsets.US_ASCII));
        endRecord("SVTYPE=INV;SVLEN=" + inversion.length() + ";END="
                + (inversion.referenceEnd() - reference.contigs().start(contig)));
    }

    /** Converts a letter for a VCF allele. Every ambiguity code becomes N, the only one that VCF allows. */
    private static byte asAllele(byte letter) {
        return Bases.letter(Bases.code(letter));
    }

    private final class Variants implements Differences.Sink {
        @Override
        public void substitution(long position, byte letter) {
            if (gapEnd > gapStart || inserted.size() > 0) {
                endGap();
            }
            if (Differences.isSnp(reference.letter(position), letter)) {
                startRecord(position, position + 1).add(letter);
                endRecord(NO_INFO);
            }
        }

        @Override
        public void insertion(long position, byte[] letters) {
            reach(position);
            for (byte letter : letters) {
                inserted.add(asAllele(letter));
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

    /**
     * Writes the pending indel, if any. Both alleles start with the base before it, which exists since alignments start
     * with a match.
     */
    private void endGap() {
        long gained = inserted.size() - (gapEnd - gapStart);
        if (gained != 0
                || IntStream.range(0, inserted.size())
                        .anyMatch(i -> inserted.array()[i] != asAllele(reference.letter(gapStart + i)))) {
            ByteList allele = startRecord(gapStart - 1, gapEnd);
            allele.add(asAllele(reference.letter(gapStart - 1)));
            allele.add(inserted.array(), 0, inserted.size());
            endRecord(
                    switch (StructuralVariant.Kind.of(gapEnd - gapStart, inserted.size())) {
                        case null -> NO_INFO;
                        case INSERTION -> "SVTYPE=INS;SVLEN=" + gained;
                        case DELETION -> "SVTYPE=DEL;SVLEN=" + gained;
                        default -> "SVTYPE=CPX;SVLEN=" + gained;
                    });
        }

        inserted.clear();
        gapStart = gapEnd;
    }

    /**
     * Writes a record's CHROM, POS, ID and REF for {@code [start, end)}, and returns the empty ALT cell for the caller
     * to fill.
     */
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
            allele.add(asAllele(reference.letter(position)));
        }
        return table.cells().cell();
    }

    private void endRecord(String info) {
        table.cells().text(".\tPASS").text(info).text("GT").number(1);
        table.endRow();
    }
}
