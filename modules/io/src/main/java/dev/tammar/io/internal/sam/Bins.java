package dev.tammar.io.internal.sam;

/**
 * The binning scheme of BAI and CSI indexes: a tree of intervals in which each bin has eight children, and each leaf is
 * a window of 16 kb.
 */
public final class Bins {
    public static final int WINDOW_BITS = 14;

    /** The number of levels below the root in a BAI index, which therefore covers 2^29 positions. */
    public static final int BAI_DEPTH = 5;

    private static final int LEVEL_BITS = 3;

    private Bins() {}

    /**
     * Returns the smallest bin that contains {@code [start, end)}, in a tree with {@code depth} levels below the root.
     */
    public static int of(long start, long end, int depth) {
        int shift = WINDOW_BITS;
        for (int level = depth; level > 0; level--, shift += LEVEL_BITS) {
            if (start >> shift == (end - 1) >> shift) {
                return first(level) + (int) (start >> shift);
            }
        }
        return 0;
    }

    /** Returns the number of the first bin on a level of the tree. The root is level 0. */
    public static int first(int level) {
        return ((1 << (LEVEL_BITS * level)) - 1) / 7;
    }

    /** Returns the number of positions covered by a tree with {@code depth} levels below the root. */
    public static long reach(int depth) {
        return 1L << (WINDOW_BITS + LEVEL_BITS * depth);
    }

    /** Returns the index of the 16 kb window in which {@code bin} starts. */
    public static int firstWindow(int bin, int depth) {
        int level = depth;
        while (bin < first(level)) {
            level--;
        }
        return (bin - first(level)) << (LEVEL_BITS * (depth - level));
    }
}
