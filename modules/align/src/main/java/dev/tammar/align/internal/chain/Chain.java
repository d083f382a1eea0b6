package dev.tammar.align.internal.chain;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A chain of anchors on nearby diagonals, in query order. Adjacent anchors may overlap. A chain ranks a locus and says
 * where to start aligning, but the alignment need not pass through its anchors.
 *
 * @param score the number of query bases in its anchors, minus the {@link ChainCosts}
 */
public record Chain(List<Anchor> anchors, int score) {
    /** Returns the query offset at which the chain starts. */
    public int from() {
        return anchors.getFirst().start();
    }

    public int to() {
        return anchors.getLast().end();
    }

    /** Returns the longest anchor, or the first of several that are equally long. */
    public Anchor longestAnchor() {
        return Collections.max(anchors, Comparator.comparingInt(Anchor::length));
    }

    /** Returns whether at least half of the chain's query range lies within {@code [start, end)}. */
    public boolean liesIn(long start, long end) {
        return 2 * (Math.min(to(), end) - Math.max(from(), start)) >= to() - from();
    }
}
