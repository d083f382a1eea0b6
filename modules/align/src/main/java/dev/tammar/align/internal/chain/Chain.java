package dev.tammar.align.internal.chain;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Anchors on nearby diagonals, in the query's order. Neighbours may overlap. A chain says how likely a locus is, and
 * where to start aligning; no alignment is forced through it.
 *
 * @param score the query's bases in its anchors, less the {@link ChainCosts}
 */
public record Chain(List<Anchor> anchors, int score) {
    /** Where it starts in the query. */
    public int from() {
        return anchors.getFirst().start();
    }

    public int to() {
        return anchors.getLast().end();
    }

    /** The first of them, if several are as long. */
    public Anchor longestAnchor() {
        return Collections.max(anchors, Comparator.comparingInt(Anchor::length));
    }

    /** Whether half or more of it lies within a range of the query. */
    public boolean liesIn(long start, long end) {
        return 2 * (Math.min(to(), end) - Math.max(from(), start)) >= to() - from();
    }
}
