package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.comparison.Likeness;
import dev.tammar.core.internal.comparison.StructuralVariant;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.List;

/** Computes the summary statistics of an alignment of two genomes. */
public final class Tally implements Differences.Sink {
    private final PackedText reference;
    private long snps;

    private Tally(PackedText reference) {
        this.reference = reference;
    }

    public static Likeness of(GenomeAlignment aligned, PackedText reference, PackedText query) {
        Tally tally = new Tally(reference);
        double identities = 0;
        long weights = 0;
        long indelBases = 0;
        aligned.oneToOne().forEach(alignment -> Differences.list(alignment, query, tally));
        List<PairwiseAlignment> pieces = betweenLongIndels(aligned.oneToOne());
        for (PairwiseAlignment piece : pieces) {
            long weight = piece.length(Side.REFERENCE) + piece.length(Side.QUERY);
            identities += weight * piece.identity();
            weights += weight;
            indelBases += piece.gapBases();
        }

        return new Likeness(
                covered(Ranges.of(Side.REFERENCE, aligned.all()), reference.contigs()),
                covered(Ranges.of(Side.QUERY, aligned.all()), query.contigs()),
                covered(Ranges.of(Side.REFERENCE, pieces), reference.contigs()),
                covered(Ranges.of(Side.QUERY, pieces), query.contigs()),
                weights == 0 ? 0 : identities / weights,
                tally.snps,
                indelBases,
                Breakpoints.of(aligned.oneToOne(), reference.contigs(), query.contigs()),
                StructuralVariants.of(aligned.oneToOne(), reference, query),
                aligned.repetitiveBases());
    }

    /** Splits the alignments at every gap of 50 bases or more, so that no piece contains a structural variant. */
    public static List<PairwiseAlignment> betweenLongIndels(List<PairwiseAlignment> alignments) {
        return alignments.stream()
                .flatMap(alignment -> alignment.cutAtGapsOver(StructuralVariant.SHORTEST - 1).stream())
                .toList();
    }

    private static Likeness.Covered covered(Ranges aligned, Contigs contigs) {
        List<Long> byContig = new ArrayList<>();
        long letters = 0;
        for (int contig = 0; contig < contigs.count(); contig++) {
            letters += contigs.length(contig);
            byContig.add(contigs.length(contig) - aligned.countMissing(contigs.start(contig), contigs.end(contig)));
        }
        return new Likeness.Covered(letters, byContig);
    }

    @Override
    public void substitution(long position, byte letter) {
        snps += Differences.isSnp(reference.letter(position), letter) ? 1 : 0;
    }
}
