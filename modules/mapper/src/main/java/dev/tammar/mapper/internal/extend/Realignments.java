package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.gapped.BandedAligner;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;

/**
 * Realigns the loci that the fast aligners misjudge: loci at the origin of a circular contig, and reads whose Ns cost
 * other than a mismatch.
 */
final class Realignments {
    private final PackedText text;

    private final BandedAligner aligner;
    private final boolean pricesAmbiguity;
    private final boolean isEverNeeded;

    Realignments(PackedText text, Parameters parameters) {
        this.text = text;

        aligner = new BandedAligner(text, parameters.scoring());
        pricesAmbiguity =
                parameters.scoring().ambiguous() != parameters.scoring().mismatch();
        isEverNeeded =
                pricesAmbiguity || !parameters.options().contigs().circular().isEmpty();
    }

    /** Repeats until nothing changes, as a realigned best locus may score worse and so bring others within the margin. */
    void run(Read read, Loci loci, int margin) {
        for (boolean hasChanged = isEverNeeded; hasChanged; ) {
            hasChanged = false;
            for (int i = 0; i < loci.size(); i++) {
                Locus locus = loci.get(i);
                if (!locus.isRealigned && !locus.isMerged && isMisjudged(read, locus, loci.limit(margin))) {
                    aligner.realign(read.strand(locus.strand), locus, locus.circumference > 0, Integer.MAX_VALUE);
                    locus.isRealigned = hasChanged = true;
                    loci.acceptGapped(locus);
                }
            }
            if (hasChanged) {
                loci.removeMerged();
                loci.findBest();
            }
        }
    }

    private boolean isMisjudged(Read read, Locus locus, int limit) {
        long from = locus.firstDiagonal();
        long to = locus.lastDiagonal() + read.length();
        long contigStart = text.contigs().start(locus.contig);
        long contigEnd = text.contigs().end(locus.contig);
        if (locus.circumference > 0
                && locus.penalty > 0
                && (from - BandedAligner.SPARE_DIAGONALS < contigStart
                        || to + BandedAligner.SPARE_DIAGONALS > contigEnd)) {
            return true;
        }
        int span = (int) (Math.min(to, contigEnd) - Math.max(from, contigStart));
        return pricesAmbiguity
                && locus.penalty <= limit
                && (read.strand(0).bases.hasOthers() || text.suffixLength(Math.max(from, contigStart), span) < span);
    }
}
