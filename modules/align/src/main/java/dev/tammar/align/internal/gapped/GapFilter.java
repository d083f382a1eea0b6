package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * Computes a lower bound on the penalty of any alignment of a read's strand near a diagonal, far more cheaply than
 * aligning it.
 *
 * <p>Idea: take the longest exact match on any diagonal that an affordable gap can reach, plus one more base. Any
 * alignment has a difference in that piece. Continue from its end, and count the pieces.
 *
 * <p>Cost: for each piece, some tens of operations for every 25 diagonals, which are compared at once.
 *
 * <p>Source: Chang and Lawler, "Sublinear approximate string matching and biological applications", Algorithmica 12,
 * 1994.
 */
public final class GapFilter {
    private final PackedText text;
    private final Scoring scoring;

    /**
     * The smallest penalty of one piece, unless clipping it is cheaper. It allows for one insertion that spans two
     * pieces.
     */
    private final int perPiece;

    public GapFilter(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
        perPiece = Math.min(scoring.cheapestDifference(), scoring.insertionPenalty(2) / 2);
    }

    /**
     * Returns a lower bound on the penalty of the read's bases in {@code [from, to)}, in any alignment that touches
     * {@code diagonal} and has a penalty of at most {@code limit}. Counting stops once the bound exceeds {@code limit}.
     */
    public int leastPenalty(PackedQuery read, int from, int to, long diagonal, int limit) {
        long lowest = diagonal - scoring.mostInserted(limit);
        long highest = diagonal + scoring.mostDeleted(limit);
        if (limit > scoring.match() * read.length() || lowest < 0 || highest + to > text.length()) {
            return 0;
        }
        int penalty = 0;
        for (int start = from; start < to && penalty <= limit; ) {
            int piece = longestMatch(read, start, to, lowest, highest) + 1;
            start += piece;
            penalty += start > to ? 0 : Math.min(perPiece, scoring.match() * piece);
        }
        return penalty;
    }

    /**
     * Returns the length of the longest exact match at read offset {@code start}, on any diagonal from {@code lowest}
     * to {@code highest}. It may run past {@code to}.
     */
    private int longestMatch(PackedQuery read, int start, int to, long lowest, long highest) {
        long word = read.window(start);
        int longest = 0;
        for (long first = lowest; first <= highest; first += Blocks.PER_WINDOW) {
            long window = text.window(first + start);
            long matching = Bases.LOW_BITS & Bases.firstBases(Math.min(highest + 1 - first, Blocks.PER_WINDOW));
            int length = 0;
            for (int base = 0; base < Blocks.LENGTH; base++) {
                matching &= ~Blocks.unlike(word, base, window);
                length += (int) ((matching | -matching) >>> 63);
            }
            longest = Math.max(longest, length);
            for (; matching != 0; matching ^= Long.highestOneBit(matching)) {
                longest = Math.max(longest, matchLength(read, start, to, first + Bases.leadingMatches(matching)));
            }
        }
        return longest;
    }

    private int matchLength(PackedQuery read, int start, int to, long diagonal) {
        int end = start;
        for (int matches = Bases.PER_WORD; matches == Bases.PER_WORD && end < to; end += matches) {
            matches = Bases.leadingMatches(read.window(end) ^ text.window(diagonal + end));
        }
        return end - start;
    }
}
