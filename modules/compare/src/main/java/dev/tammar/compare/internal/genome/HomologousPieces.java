package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.memory.BitArray;

/**
 * Cuts out of an alignment what it only bridges: a long gap, or a stretch that is no more alike than unrelated letters,
 * as where one cassette replaces another. The mismatches in such a stretch are no SNPs.
 *
 * <p>Idea: score the columns so that less than 75% identity loses. A piece ends at a peak of the running score that a
 * steep fall follows, and the next starts at the bottom of that fall.
 */
public final class HomologousPieces {
    private static final int MATCH = 2;
    private static final int MISMATCH = 6;

    /** A gap costs this, and 1 a base. */
    private static final int GAP = 4;

    /** Five mismatches in a row, a gap of 21 bases, or about 20 unrelated letters. */
    private static final int FALL = 25;

    private HomologousPieces() {}

    /** Reports each piece's range of the reference, ascending. It starts and ends with a match. */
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
                // A piece that never rose so far is chance, within a fall.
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
