package dev.tammar.io.internal.sam;

/** The binning scheme of BAI and CSI: a tree of intervals, eight to a parent, whose leaves are windows of 16 kb. */
public final class Bins {
    public static final int WINDOW_BITS = 14;

    /** The levels below the root in BAI, which so covers 2^29 positions. */
    public static final int BAI_DEPTH = 5;

    private static final int LEVEL_BITS = 3;

    private Bins() {}

    /** The smallest bin that holds the positions from {@code start} to before {@code end}. */
    public static int of(long start, long end, int depth) {
        int shift = WINDOW_BITS;
        for (int level = depth; level > 0; level--, shift += LEVEL_BITS) {
            if (start >> shift == (end - 1) >> shift) {
                return first(level) + (int) (start >> shift);
            }
        }
        return 0;
    }

    /** The first bin of a level; the root is level 0. */
    public static int first(int level) {
        return ((1 << (LEVEL_BITS * level)) - 1) / 7;
    }

    /** The number of positions that a tree covers. */
    public static long reach(int depth) {
        return 1L << (WINDOW_BITS + LEVEL_BITS * depth);
    }

    /** The window in which a bin starts. */
    public static int firstWindow(int bin, int depth) {
        int level = depth;
        while (bin < first(level)) {
            level--;
        }
        return (bin - first(level)) << (LEVEL_BITS * (depth - level));
    }
}
