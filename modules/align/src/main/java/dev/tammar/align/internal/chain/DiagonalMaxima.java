package dev.tammar.align.internal.chain;

import java.util.Arrays;

/**
 * Holds a changing set of anchors, and finds the best predecessor among them for a new anchor on any diagonal.
 *
 * <p>Idea: fix one of the two linear gap costs, and one side (lower or higher diagonals). Which of two predecessors is
 * better then does not depend on the new anchor. So a segment tree over the anchors, sorted by diagonal, keeps those
 * four maxima in each node.
 *
 * <p>Cost: O(log n) for each update and each query.
 */
final class DiagonalMaxima {
    /**
     * The low bits of a packed long that hold the anchor's index. The score is above them, so one {@code max} finds
     * both.
     */
    static final int ANCHOR_BITS = 20;

    static final long NONE = Long.MIN_VALUE / 2;

    // Offsets of a node's four maxima: for predecessors on lower and on higher diagonals, each under the short and the
    // long gap cost.
    private static final int LOWER = 0;
    private static final int HIGHER = 2;
    private static final int NODE = 4;

    private long[] nodes = new long[0];
    private int leaves;

    /** Empties the set, and makes room for {@code anchors} anchors, which must be numbered in order of diagonal. */
    void reset(int anchors) {
        leaves = anchors;
        if (nodes.length < 2 * NODE * anchors) {
            nodes = new long[3 * NODE * anchors];
        }
        Arrays.fill(nodes, 0, 2 * NODE * anchors, NONE);
    }

    static long pack(long value, int anchor) {
        return (value << ANCHOR_BITS) + anchor;
    }

    static long value(long packed) {
        return packed >> ANCHOR_BITS;
    }

    static int anchor(long packed) {
        return (int) packed & ((1 << ANCHOR_BITS) - 1);
    }

    void add(int anchor, long diagonal, long value) {
        int at = NODE * (leaves + anchor);
        nodes[at + LOWER] = pack(value + ChainCosts.SHORT_EXTEND * diagonal, anchor);
        nodes[at + LOWER + 1] = pack(value + ChainCosts.LONG_EXTEND * diagonal, anchor);
        nodes[at + HIGHER] = pack(value - ChainCosts.SHORT_EXTEND * diagonal, anchor);
        nodes[at + HIGHER + 1] = pack(value - ChainCosts.LONG_EXTEND * diagonal, anchor);
        updateAbove(leaves + anchor);
    }

    void remove(int anchor) {
        int at = NODE * (leaves + anchor);
        nodes[at] = nodes[at + 1] = nodes[at + 2] = nodes[at + 3] = NONE;
        updateAbove(leaves + anchor);
    }

    private void updateAbove(int leaf) {
        long[] all = nodes;
        for (int parent = leaf >> 1; parent > 0; parent >>= 1) {
            int at = NODE * parent;
            all[at] = Math.max(all[2 * at], all[2 * at + NODE]);
            all[at + 1] = Math.max(all[2 * at + 1], all[2 * at + NODE + 1]);
            all[at + 2] = Math.max(all[2 * at + 2], all[2 * at + NODE + 2]);
            all[at + 3] = Math.max(all[2 * at + 3], all[2 * at + NODE + 3]);
        }
    }

    /**
     * Returns the best predecessor for an anchor on {@code diagonal}: its value minus the gap cost, packed with its
     * index. The result is near {@link #NONE} if there is none. Within the band, anchors {@code [first, same)} are on
     * lower diagonals, {@code [same, higher)} on this one, and {@code [higher, end)} on higher ones.
     */
    long best(long diagonal, int first, int same, int higher, int end) {
        long below = bestOf(LOWER, first, same, -diagonal, ChainCosts.SHORT_OPEN);
        long above = bestOf(HIGHER, higher, end, diagonal, ChainCosts.SHORT_OPEN);
        return Math.max(bestOf(LOWER, same, higher, -diagonal, 0), Math.max(below, above));
    }

    private long bestOf(int side, int from, int to, long signedDiagonal, int shortOpen) {
        long byShort = NONE;
        long byLong = NONE;
        for (int left = leaves + from, right = leaves + to - 1; left <= right; ) {
            byShort = Math.max(byShort, Math.max(nodes[NODE * left + side], nodes[NODE * right + side]));
            byLong = Math.max(byLong, Math.max(nodes[NODE * left + side + 1], nodes[NODE * right + side + 1]));
            left = (left + 1) >> 1;
            right = (right - 1) >> 1;
        }
        return Math.max(
                byShort + pack(ChainCosts.SHORT_EXTEND * signedDiagonal - shortOpen, 0),
                byLong + pack(ChainCosts.LONG_EXTEND * signedDiagonal - ChainCosts.LONG_OPEN, 0));
    }
}
