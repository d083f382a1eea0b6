package dev.tammar.mapper.internal.deplete;

import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.text.Bases;

/**
 * Recognises the simple repeats for which an exact match does not mark a read as the host's. Such a stretch repeats a
 * unit of at most 6 bases, with at most 10% differences between each copy and the next. The unit may therefore drift,
 * as from (AT)n to (T)n, because unrelated AT-rich genomes share such stretches.
 */
final class SimpleStretches {
    private static final int LONGEST_UNIT = 6;
    private static final int BASES_PER_DIFFERENCE = 10;

    private SimpleStretches() {}

    /** Whether a stretch is such a simple repeat. It must be longer than 6 bases and have no N. */
    static boolean isSimple(DoubleStrand letters, long start, int length) {
        for (int unit = 1; unit <= LONGEST_UNIT; unit++) {
            int compared = length - unit;
            int differences = 0;
            for (int done = 0;
                    done < compared && BASES_PER_DIFFERENCE * differences <= compared;
                    done += Bases.PER_WORD) {
                long differing = Bases.mismatches(letters.window(start + done), letters.window(start + done + unit));
                differences += Long.bitCount(differing & Bases.firstBases(compared - done));
            }
            if (BASES_PER_DIFFERENCE * differences <= compared) {
                return true;
            }
        }
        return false;
    }
}
