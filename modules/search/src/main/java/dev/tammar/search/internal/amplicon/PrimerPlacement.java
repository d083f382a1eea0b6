package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Bases;

/**
 * An alignment of a primer to a stretch of genome. Its score is the log odds, in bits, that this is the primer's true
 * site and not a chance match. An N in the genome counts neither way.
 *
 * @param start the index in the stretch where the primer starts
 * @param differences the mismatches plus gap bases
 * @param unknown the number of Ns and other ambiguity codes under the primer
 */
record PrimerPlacement(int start, double score, int differences, int unknown) {
    static final PrimerPlacement NONE = new PrimerPlacement(0, Double.NEGATIVE_INFINITY, 0, 0);

    // The scores in bits: the log odds of each event at a true site that is 90% identical, against random sequence.
    private static final double MATCH_BITS = 1.85;
    private static final double MISMATCH_BITS = -2.9;
    private static final double GAP_OPEN_BITS = -6;
    private static final double GAP_BASE_BITS = -0.5;

    private static final int LONGEST_GAP = 12;

    /** A gapped placement is tried only where this many letters at one end of the primer match exactly. */
    private static final int GAP_SEED = 6;

    /** Scores the primer without gaps, starting at index {@code start} of {@code letters}. */
    static PrimerPlacement at(OligoStrand primer, byte[] letters, int start) {
        return ofPart(primer, 0, primer.length, letters, start);
    }

    /**
     * Scores the primer's letters {@code [from, to)} without gaps, when the whole primer would start at {@code start}.
     */
    private static PrimerPlacement ofPart(OligoStrand primer, int from, int to, byte[] letters, int start) {
        double score = 0;
        int mismatches = 0;
        int unknown = 0;
        for (int offset = from; offset < to; offset++) {
            int base = Bases.code(letters[start + offset]);
            if (base == Bases.OTHER) {
                unknown++;
            } else if (primer.matches(offset, base)) {
                score += MATCH_BITS * primer.specificity(offset);
            } else {
                score += MISMATCH_BITS;
                mismatches++;
            }
        }
        return new PrimerPlacement(start, score, mismatches, unknown);
    }

    /** Returns the best ungapped placement within {@code letters[from, to)}. */
    static PrimerPlacement best(OligoStrand primer, byte[] letters, int from, int to) {
        PrimerPlacement best = NONE;
        for (int start = from; start + primer.length <= to; start++) {
            best = best.or(at(primer, letters, start));
        }
        return best;
    }

    /** Returns the best placement with exactly one gap within {@code letters[from, to)}. */
    static PrimerPlacement bestWithGap(OligoStrand primer, byte[] letters, int from, int to) {
        PrimerPlacement best = NONE;
        int seed = Math.min(GAP_SEED, primer.length);
        for (int start = from + LONGEST_GAP; start + primer.length + LONGEST_GAP <= to; start++) {
            boolean startMatches = primer.matchesAll(0, seed, letters, start);
            boolean endMatches = primer.matchesAll(primer.length - seed, primer.length, letters, start);
            for (int shift = -LONGEST_GAP; (startMatches || endMatches) && shift <= LONGEST_GAP; shift++) {
                best = best.or(withGap(primer, letters, startMatches ? start : start - shift, shift));
            }
        }
        return best;
    }

    /**
     * Returns the best placement at {@code start} with one gap, in which the genome has {@code shift} more bases than
     * the primer (fewer if negative).
     */
    private static PrimerPlacement withGap(OligoStrand primer, byte[] letters, int start, int shift) {
        PrimerPlacement best = NONE;
        int deleted = Math.max(0, -shift);
        for (int gap = 1; shift != 0 && gap + deleted < primer.length; gap++) {
            PrimerPlacement before = ofPart(primer, 0, gap, letters, start);
            PrimerPlacement after = ofPart(primer, gap + deleted, primer.length, letters, start + shift);
            best = best.or(new PrimerPlacement(
                    start,
                    before.score + after.score + GAP_OPEN_BITS + GAP_BASE_BITS * Math.abs(shift),
                    before.differences + after.differences + Math.abs(shift),
                    before.unknown + after.unknown));
        }
        return best;
    }

    /**
     * Whether Ns could be hiding the primer's site here: some letters are unknown, and the known ones do not count
     * against it.
     */
    boolean mayBeHidden() {
        return unknown > 0 && score >= 0;
    }

    /** Returns the placement with the higher score, or this one in a tie. */
    PrimerPlacement or(PrimerPlacement other) {
        return other.score > score ? other : this;
    }
}
