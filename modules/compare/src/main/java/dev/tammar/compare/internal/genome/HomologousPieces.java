package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.memory.BitArray;

/**
 * Splits an alignment into its truly homologous pieces. It cuts out long gaps, and stretches that are no more similar
 * than random sequence, as where one cassette replaces another. Mismatches in such a stretch are not SNPs.
 *
 * <p>Idea: score the columns so that a stretch below 75% identity scores negatively. A piece ends at a peak of the
 * running score that is followed by a steep drop, and the next starts at the bottom of that drop.
 */
public final class HomologousPieces {
    private static final int MATCH = 2;
    private static final int MISMATCH = 6;

    /** The penalty for opening a gap. Each base of the gap costs 1 more. */
    private static final int GAP = 4;

    /** The score drop that ends a piece: five mismatches in a row, a gap of 21 bases, or about 20 unrelated bases. */
    private static final int FALL = 25;

    private HomologousPieces() {}

    /**
     * Passes the reference range of each piece to {@code sink}, in ascending order. A piece starts and ends with a
     * match.
     */
    public static void forEach(PairwiseAlignment alignment, BitArray.RunSink sink) {
        long start = alignment.start(Side.REFERENCE);
        long peakEnd = start;
        long peak = 0;
        long score = 0;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            score += score(at);
            if (score >= peak) {
                peak = score;
                peakEnd = at.end(Side.REFERENCE);
            } else if (peak - score >= FALL || score < 0) {
                // A piece that never scored this much is a chance match inside an unrelated stretch.
                if (peak >= FALL) {
                    sink.accept(start, peakEnd);
                }
                start = peakEnd = at.end(Side.REFERENCE);
                peak = score = 0;
            }
        }
        if (peak >= FALL) {
            sink.accept(start, peakEnd);
        }
    }

    private static long score(EditCursor at) {
        return switch (at.operation()) {
            case Cigar.EQUAL -> (long) MATCH * at.length();
            case Cigar.DIFFERENT -> (long) -MISMATCH * at.length();
            default -> -GAP - at.length();
        };
    }
}
