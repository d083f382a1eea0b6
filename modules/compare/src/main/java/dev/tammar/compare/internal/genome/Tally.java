package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.comparison.Likeness;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.List;

/** Sums up the alignment of two genomes. */
public final class Tally implements Differences.Sink {
    private final PackedText reference;
    private long snps;
    private long indelBases;

    private Tally(PackedText reference) {
        this.reference = reference;
    }

    public static Likeness of(GenomeAlignment aligned, PackedText reference, PackedText query) {
        Tally tally = new Tally(reference);
        double identities = 0;
        long weights = 0;
        for (PairwiseAlignment alignment : aligned.oneToOne()) {
            Differences.list(alignment, query, tally);
            long weight = alignment.length(Side.REFERENCE) + alignment.length(Side.QUERY);
            identities += weight * alignment.identity();
            weights += weight;
        }
        return new Likeness(
                covered(Ranges.of(Side.REFERENCE, aligned.all()), reference.contigs()),
                covered(Ranges.of(Side.QUERY, aligned.all()), query.contigs()),
                weights == 0 ? 0 : identities / weights,
                tally.snps,
                tally.indelBases,
                Breakpoints.of(aligned.oneToOne(), reference.contigs(), query.contigs()),
                aligned.repetitiveBases());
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

    @Override
    public void insertion(long position, byte[] letters) {
        indelBases += letters.length;
    }

    @Override
    public void deletion(long position, int length) {
        indelBases += length;
    }
}
