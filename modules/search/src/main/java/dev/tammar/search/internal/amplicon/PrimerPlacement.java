package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Bases;

/**
 * How a primer lies on some letters. The score is the evidence, in bits, that this is its site and no chance likeness.
 * A letter that is no base is evidence for neither.
 *
 * @param start the index of the first letter under the primer
 * @param differences mismatches and bases in a gap
 * @param unknown how many letters under the primer are no bases
 */
record PrimerPlacement(int start, double score, int differences, int unknown) {
    static final PrimerPlacement NONE = new PrimerPlacement(0, Double.NEGATIVE_INFINITY, 0, 0);

    // The log odds of each event in a site with one difference in ten, against random bases.
    private static final double MATCH_BITS = 1.85;
    private static final double MISMATCH_BITS = -2.9;
    private static final double GAP_OPEN_BITS = -6;
    private static final double GAP_BASE_BITS = -0.5;

    private static final int LONGEST_GAP = 12;

    /** A site with a gap is sought where so many letters at one end of the primer match. */
    private static final int GAP_SEED = 6;

    /** With no gap. */
    static PrimerPlacement at(OligoStrand primer, byte[] letters, int start) {
        return ofPart(primer, 0, primer.length, letters, start);
    }

    /** Of a range of the primer's offsets, if its offset 0 lies at {@code start}. */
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

    /** The best with no gap within a range of letters. */
    static PrimerPlacement best(OligoStrand primer, byte[] letters, int from, int to) {
        PrimerPlacement best = NONE;
        for (int start = from; start + primer.length <= to; start++) {
            best = best.or(at(primer, letters, start));
        }
        return best;
    }

    /** The best with one gap within a range of letters. */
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

    /** The letters have {@code shift} more bases than the primer somewhere in it, or fewer if that is negative. */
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

    /** Whether other letters could hide the site here, as the bases among them do not speak against it. */
    boolean mayBeHidden() {
        return unknown > 0 && score >= 0;
    }

    /** The better of the two, or this one if they are equal. */
    PrimerPlacement or(PrimerPlacement other) {
        return other.score > score ? other : this;
    }
}
