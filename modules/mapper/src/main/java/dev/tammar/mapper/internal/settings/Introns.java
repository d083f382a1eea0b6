package dev.tammar.mapper.internal.settings;

import dev.tammar.core.internal.genes.KnownIntrons;

/**
 * The introns that reads of RNA may cross.
 *
 * @param longest the greatest length in bases of a novel (unannotated) intron, and the greatest distance between mates
 */
public record Introns(int longest, KnownIntrons known) {
    public static final int USUAL_LONGEST = 1_000_000;
    public static final Introns DEFAULTS = new Introns(USUAL_LONGEST, KnownIntrons.NONE);

    /** Introns of up to this many bases are all about equally common. */
    private static final double USUAL_LENGTH = 2048;

    /** Beyond this many bases, introns quickly become rare. */
    private static final double RARE_LENGTH = 32_768;

    /**
     * Returns the penalty of a novel intron when loci are compared, in units of the match score. It is 1 for a short
     * intron and 13 for a million bases. It is 2 higher if any introns are annotated, as few reads then cross a novel
     * one.
     */
    public double weightOf(long length) {
        return leastWeight() + log4(Math.max(length / USUAL_LENGTH, 1)) + 3 * log4(Math.max(length / RARE_LENGTH, 1));
    }

    public int leastWeight() {
        return known.size() == 0 ? 1 : 3;
    }

    public static double log4(double value) {
        return Math.log(value) / Math.log(4);
    }
}
