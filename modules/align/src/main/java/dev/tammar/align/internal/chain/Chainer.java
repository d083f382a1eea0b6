package dev.tammar.align.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Links anchors into the best chains under a concave gap cost, exactly. One instance serves one thread.
 *
 * <p>Idea: an anchor's score is its own length plus the best score that an earlier anchor can pass on. A sweep along
 * the query keeps two {@link DiagonalMaxima}: one of the anchors that overlap the current position, which are charged
 * for the overlap, and one of those that have ended, which are charged for the distance. Anchors need be in order only
 * on the query. A step back in the reference is a tandem duplication and costs the same as an insertion, which leaves
 * one dimension to search. Groups of anchors whose diagonals are more than a band apart are chained separately.
 *
 * <p>Cost: O(n log n) for n anchors.
 *
 * <p>Source: the sweep is that of Abouelhoda and Ohlebusch, "Chaining algorithms for multiple genome comparison", J.
 * Discrete Algorithms 3, 2005. The chains are read off as in Li, "Minimap2", Bioinformatics 34(18), 2018.
 */
public final class Chainer {
    /** The most anchors that one call of {@link #chain} can take. */
    static final int MAX_ANCHORS = 1 << DiagonalMaxima.ANCHOR_BITS;

    private static final int NO_ANCHOR = -1;

    private final ChainCosts costs;
    private final Comparator<Chain> bestFirst;
    private final DiagonalMaxima open = new DiagonalMaxima();
    private final DiagonalMaxima ended = new DiagonalMaxima();

    // The group of anchors being chained, sorted by diagonal. For each, scores has the best score of a chain that ends
    // in it, and previous has its predecessor in that chain.
    private Anchor[] group = new Anchor[0];
    private int size;
    private long[] diagonals = new long[0];
    private long[] scores = diagonals;
    private int[] previous = new int[0];
    private boolean[] used = new boolean[0];

    // Sort orders of the anchors. Each entry packs a sort key above an anchor's index.
    private long[] byDiagonal = diagonals;
    private long[] byStart = diagonals;
    private long[] byEnd = diagonals;
    private long[] byScore = diagonals;

    /**
     * Creates a chainer. Chains with equal score and start are ordered by {@code tieBreakers}, applied to their first
     * anchors.
     */
    public Chainer(ChainCosts costs, ToIntFunction<Anchor> tieBreakers) {
        bestFirst = (first, second) -> {
            int order = first.score() != second.score() ? second.score() - first.score() : first.from() - second.from();
            return order != 0
                    ? order
                    : Integer.compare(
                            tieBreakers.applyAsInt(first.anchors().getFirst()),
                            tieBreakers.applyAsInt(second.anchors().getFirst()));
        };
        this.costs = costs;
    }

    /** Returns the chains of the anchors, best first. No anchor is in two chains. */
    public List<Chain> chain(List<Anchor> anchors) {
        return chain(anchors, costs.minScore());
    }

    /** Like {@link #chain(List)}, but keeps the chains that score at least {@code minScore}. */
    public List<Chain> chain(List<Anchor> anchors, int minScore) {
        int count = anchors.size();
        makeRoom(count);
        for (int i = 0; i < count; i++) {
            byDiagonal[i] = DiagonalMaxima.pack(anchors.get(i).diagonal(), i);
        }
        Arrays.sort(byDiagonal, 0, count);
        List<Chain> chains = new ArrayList<>();
        for (int next = 0; next < count; ) {
            next = takeGroup(anchors, next);
            if (size > 1) {
                sweep();
                readChains(minScore, chains);
            } else if (group[0].length() >= minScore) {
                chains.add(new Chain(List.of(group[0]), group[0].length()));
            }
        }
        chains.sort(bestFirst);

        return chains;
    }

    private void makeRoom(int count) {
        if (group.length < count) {
            int capacity = count + count / 2;
            group = new Anchor[capacity];
            diagonals = new long[capacity];
            scores = new long[capacity];
            previous = new int[capacity];
            used = new boolean[capacity];
            byDiagonal = new long[capacity];
            byStart = new long[capacity];
            byEnd = new long[capacity];
            byScore = new long[capacity];
        }
    }

    /**
     * Loads the next group of anchors, from index {@code first} until a jump in diagonal exceeds the band. Returns the
     * index after the group.
     */
    private int takeGroup(List<Anchor> anchors, int first) {
        size = 0;
        for (int next = first; next < anchors.size(); next++) {
            long diagonal = DiagonalMaxima.value(byDiagonal[next]) - DiagonalMaxima.value(byDiagonal[first]);
            if (size > 0 && diagonal - diagonals[size - 1] > costs.band()) {
                break;
            }
            Anchor anchor = anchors.get(DiagonalMaxima.anchor(byDiagonal[next]));
            group[size] = anchor;
            diagonals[size] = diagonal;
            byStart[size] = DiagonalMaxima.pack(anchor.start(), size);
            byEnd[size] = DiagonalMaxima.pack(anchor.end(), size);
            used[size++] = false;
        }
        return first + size;
    }

    private void sweep() {
        Arrays.sort(byStart, 0, size);
        Arrays.sort(byEnd, 0, size);
        open.reset(size);
        ended.reset(size);
        int closed = 0;
        int expired = 0;
        for (int i = 0; i < size; i++) {
            long start = DiagonalMaxima.value(byStart[i]);
            for (; DiagonalMaxima.value(byEnd[closed]) <= start; closed++) {
                close(DiagonalMaxima.anchor(byEnd[closed]));
            }
            for (; start - DiagonalMaxima.value(byEnd[expired]) > costs.maxDistance(); expired++) {
                ended.remove(DiagonalMaxima.anchor(byEnd[expired]));
            }
            score(DiagonalMaxima.anchor(byStart[i]));
        }
    }

    private void close(int anchor) {
        open.remove(anchor);
        ended.add(anchor, diagonals[anchor], scores[anchor] + (long) ChainCosts.SKIP * group[anchor].end());
    }

    private void score(int anchor) {
        long diagonal = diagonals[anchor];
        long start = group[anchor].start();
        int same = firstFrom(diagonal, 0, anchor);
        int first = firstFrom(diagonal - costs.band(), 0, same);
        int higher = firstFrom(diagonal + 1, anchor, size);
        int end = firstFrom(diagonal + costs.band() + 1, higher, size);
        long best = Math.max(
                open.best(diagonal, first, same, higher, end) + DiagonalMaxima.pack(ChainCosts.BASE * start, 0),
                ended.best(diagonal, first, same, higher, end) - DiagonalMaxima.pack(ChainCosts.SKIP * start, 0));
        long offer = Math.max(DiagonalMaxima.value(best), 0);
        previous[anchor] = offer > 0 ? DiagonalMaxima.anchor(best) : NO_ANCHOR;
        scores[anchor] = offer + ownScore(anchor);
        byScore[anchor] = DiagonalMaxima.pack(-scores[anchor], anchor);
        open.add(anchor, diagonal, offer - ChainCosts.BASE * start);
    }

    private long ownScore(int anchor) {
        return (long) ChainCosts.BASE * group[anchor].length();
    }

    /** Returns the first anchor in {@code [from, to)} whose diagonal is at least {@code diagonal}. */
    private int firstFrom(long diagonal, int from, int to) {
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (diagonals[middle] < diagonal) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }

    /**
     * Traces each chain back from its last anchor, best first, until it meets a better chain. Score inherited from that
     * chain is subtracted.
     */
    private void readChains(int minScore, List<Chain> chains) {
        Arrays.sort(byScore, 0, size);
        for (int i = 0; i < size; i++) {
            int last = DiagonalMaxima.anchor(byScore[i]);
            long inherited = scores[last];
            int count = 0;
            for (int anchor = last; anchor != NO_ANCHOR && !used[anchor]; anchor = previous[anchor]) {
                used[anchor] = true;
                inherited = Math.min(inherited, scores[anchor] - ownScore(anchor));
                count++;
            }
            int score = (int) ((scores[last] - inherited) / ChainCosts.BASE);
            if (count > 0 && score >= minScore) {
                chains.add(chainEndingIn(last, count, score));
            }
        }
    }

    private Chain chainEndingIn(int last, int count, int score) {
        Anchor[] anchors = new Anchor[count];
        for (int i = count - 1, anchor = last; i >= 0; i--, anchor = previous[anchor]) {
            anchors[i] = group[anchor];
        }
        return new Chain(List.of(anchors), score);
    }
}
