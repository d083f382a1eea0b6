package dev.tammar.compare.internal.homology;

import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.text.Bases;

/**
 * Estimates the length of the alignment through a hit, for a hundredth of what aligning would cost. Genomes are full of
 * short repeats, and aligning each copy with every other would take most of the time.
 *
 * <p>Idea: walk away from the hit, 32 bases at a time, while the two sequences look alike. Where they do not, the next
 * 32 bases may look alike on a nearby diagonal, as they do after an indel.
 */
record LengthEstimate(DoubleStrand genome, DoubleStrand targets) {
    /**
     * Two runs of 32 bases count as similar with at most this many mismatches. Unrelated ones average 24, and one pair
     * in 100,000 passes.
     */
    private static final int MOST_MISMATCHES = 12;

    /**
     * Estimates how many bases are similar from the start of {@code box} on, in steps of 32. It stops counting at
     * {@code enough}.
     */
    long from(Box box, long enough) {
        long length = 0;
        long position = box.position();
        while (length < enough) {
            long offset = box.offset() + length;
            if (!areAlike(offset, position, box)) {
                position = resumption(offset + Bases.PER_WORD, position + Bases.PER_WORD, box);
                if (position < 0) {
                    break;
                }
                length += Bases.PER_WORD;
            }
            length += Bases.PER_WORD;
            position += Bases.PER_WORD;
        }
        return length;
    }

    /**
     * Returns the target position nearest to {@code position} whose 32 bases resemble the genome's at {@code offset},
     * or -1 if there is none.
     */
    private long resumption(long offset, long position, Box box) {
        for (int tried = 0; tried <= 2 * HomologySearch.LONGEST_GAP && offset < box.queryEnd(); tried++) {
            long shifted = position + (tried % 2 == 0 ? tried / 2 : -(tried + 1) / 2);
            if (shifted >= box.position() && areAlike(offset, shifted, box)) {
                return shifted;
            }
        }
        return -1;
    }

    private boolean areAlike(long offset, long position, Box box) {
        return offset < box.queryEnd()
                && position < box.referenceEnd()
                && Long.bitCount(Bases.mismatches(genome.window(offset), targets.window(position))) <= MOST_MISMATCHES;
    }
}
