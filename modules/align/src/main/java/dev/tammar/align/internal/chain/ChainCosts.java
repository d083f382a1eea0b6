package dev.tammar.align.internal.chain;

/**
 * What a chain pays to go from one anchor to the next, in units of which an anchor's base earns {@link #BASE}.
 *
 * <p>A change of diagonal costs the lesser of two lines: a steep one for short gaps, and a flat one for long ones. So the
 * cost is concave, and one long indel is cheaper than several short ones.
 *
 * @param band the greatest change of diagonal, in bases
 * @param maxDistance the most bases of the query between two anchors
 * @param minScore the lowest score of a chain that is kept, in bases
 */
public record ChainCosts(int band, int maxDistance, int minScore) {
    static final int BASE = 128;

    /** For each base of the query between two anchors. It is low, as seeds are sparse. */
    static final int SKIP = 1;

    static final int SHORT_OPEN = 3 * BASE;
    static final int SHORT_EXTEND = BASE / 2;
    static final int LONG_OPEN = 24 * BASE;
    static final int LONG_EXTEND = BASE / 16;
}
