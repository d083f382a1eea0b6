package dev.tammar.mapper.internal.seed;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.strand.SimpleRepeats;
import dev.tammar.core.internal.text.PackedQuery;

/**
 * Measures how much of a read is simple repeat, which every genome has and which says little about the read's locus.
 */
public final class Complexity {

    private Complexity() {}

    /** Returns an alignment's score without the share that simple repeats earn. */
    public static int informativeScore(Read read, LocalAlignment alignment) {
        int informative = informativeBases(read.strand(alignment.strand).bases, alignment.readStart, alignment.readEnd);
        return (int) ((long) alignment.score * informative / alignment.alignedBases());
    }

    /** Whether a third or more of a stretch is simple repeat. */
    public static boolean isLow(PackedQuery bases, int from, int to) {
        return 3 * informativeBases(bases, from, to) <= 2 * (to - from);
    }

    /** Counts the bases of a stretch that lie outside simple repeats. */
    static int informativeBases(PackedQuery bases, int from, int to) {
        int count = 0;
        for (int offset = from; offset < to; offset += SimpleRepeats.STEP) {
            count += SimpleRepeats.informativeBases(bases.window(offset), Math.min(SimpleRepeats.STEP, to - offset));
        }
        return count;
    }
}
