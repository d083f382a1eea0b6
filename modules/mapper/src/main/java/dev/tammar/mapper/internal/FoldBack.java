package dev.tammar.mapper.internal;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;

/**
 * Tells a fragment that turns back along the other strand, as a hairpin copied in library preparation does, from a
 * short one. The mates of both cover the same bases and clip the rest.
 */
final class FoldBack {
    private FoldBack() {}

    /** The first mate's records start at row {@code first}, and the second's run from {@code second} to the end. */
    static boolean isShownBy(AlignmentBatch records, int first, int second) {
        for (int row = first; row < records.size(); row++) {
            Alignment part = records.get(row);
            Alignment primary = records.get(row < second ? first : second);
            Alignment mate = records.get(row < second ? second : first);
            if (isOnOtherStrand(part, primary) && isInFragment(part, primary, mate)) {
                return true;
            }
        }
        return false;
    }

    /** A part that fits as well elsewhere has its strand by chance. */
    private static boolean isOnOtherStrand(Alignment part, Alignment primary) {
        return part.contig == primary.contig
                && part.has(SamFlags.REVERSE) != primary.has(SamFlags.REVERSE)
                && part.score > part.rivalScore;
    }

    /**
     * The fragment ends at the mate's first base, clipped or not. After that come adapter and poly-A or poly-G, which
     * may map anywhere.
     */
    private static boolean isInFragment(Alignment part, Alignment primary, Alignment mate) {
        int matePastPrimary = primary.has(SamFlags.REVERSE)
                ? primary.start - mate.start
                : (mate.start + mate.span) - (primary.start + primary.span);
        int fragmentEnd = primary.clippedBefore() + alignedBases(primary) + matePastPrimary + mate.clippedBefore();
        return part.clippedBefore() + alignedBases(part) / 2 < fragmentEnd;
    }

    private static int alignedBases(Alignment record) {
        int bases = 0;
        for (int i = 0; i < record.cigarLength(); i++) {
            int operation = Cigar.operation(record.cigar(i));
            bases += operation == Cigar.MATCH || operation == Cigar.INSERTION ? Cigar.length(record.cigar(i)) : 0;
        }
        return bases;
    }
}
