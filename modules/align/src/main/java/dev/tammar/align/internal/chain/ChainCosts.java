package dev.tammar.align.internal.chain;

/**
 * The cost of linking one anchor to the next in a chain. Each base of an anchor earns {@link #BASE} units.
 *
 * <p>A gap (a change of diagonal) costs the lesser of two linear functions: a steep one for short gaps and a flat one
 * for long gaps. So the cost is concave, and one long indel is cheaper than several short ones.
 *
 * @param band the greatest change of diagonal between two anchors, in bases
 * @param maxDistance the most query bases between two anchors
 * @param minScore the lowest score of a chain that is kept, in bases
 */
public record ChainCosts(int band, int maxDistance, int minScore) {
    static final int BASE = 128;

    /** The cost of each query base between two anchors. It is low, because seeds are sparse. */
    static final int SKIP = 1;

    static final int SHORT_OPEN = 3 * BASE;
    static final int SHORT_EXTEND = BASE / 2;
    static final int LONG_OPEN = 24 * BASE;
    static final int LONG_EXTEND = BASE / 16;
}
