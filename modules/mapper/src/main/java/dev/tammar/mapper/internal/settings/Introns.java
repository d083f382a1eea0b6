package dev.tammar.mapper.internal.settings;

import dev.tammar.core.internal.genes.KnownIntrons;

/**
 * The introns that reads of RNA may cross.
 *
 * @param longest the longest intron that is not known, in bases. Mates may lie this far apart too.
 */
public record Introns(int longest, KnownIntrons known) {
    public static final int USUAL_LONGEST = 1_000_000;
    public static final Introns DEFAULTS = new Introns(USUAL_LONGEST, KnownIntrons.NONE);

    /** In bases. Up to the first length all introns are about as common. Past the second, they quickly get rare. */
    private static final double USUAL_LENGTH = 2048;

    private static final double RARE_LENGTH = 32_768;

    /**
     * Returns what an intron that is not known counts against a locus, in matches. That is 1 for a short one and 13 for a
     * million bases. It is 2 more if any introns are known, as few reads then cross others.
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
