package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Aligns two short stretches from their starts: to both their ends, or as far as the score holds up.
 *
 * <p>Idea: for each penalty in turn, keep the furthest offset that it reaches on each diagonal, and slide on from there
 * while the letters match. Diagonals that lag far behind the furthest are dropped, so a front is narrow wherever the
 * sequences are alike. The penalties are the scores with the reward for a match moved into the prices of the rest.
 *
 * <p>Cost: a few dozen cells for each difference. Memory is fixed: a run that outgrows it stops at its best cell, and
 * {@link StretchAligner} goes on from there.
 *
 * <p>Source: Marco-Sola, Moure, Moreto and Espinosa, "Fast gap-affine pairwise alignment using the wavefront
 * algorithm", Bioinformatics 37(4), 2021; Eizenga and Paten, "Improving the time and space complexity of the WFA
 * algorithm and generalizing its scoring", bioRxiv, 2022.
 */
final class PrunedWavefronts {
    /** The most letters of either sequence in one run. */
    static final int MAX_LETTERS = 2048;

    /** Why a run stopped. */
    enum Stop {
        /** It reached the ends of both sequences. */
        JOINED,
        /** No way on is better than its best cell. */
        DROPPED,
        /** It ran out of letters or of room. */
        UNFINISHED
    }

    private static final VarHandle EIGHT_LETTERS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** A diagonal is dropped once it has so many letters fewer behind it, in both sequences together. */
    private static final int MAX_LAG = 50;

    private static final int MAX_SHIFT = 128;
    private static final int MAX_PENALTY = 400;
    private static final int UNREACHED = -(1 << 28);

    // A cell holds the furthest query offset for a penalty and a shift: at all, in an insertion, and in a deletion.
    private static final int ANY = 0;
    private static final int INSERTING = 1;
    private static final int DELETING = 2;
    private static final int CELL = 3;
    private static final int FRONT = (2 * MAX_SHIFT + 3) * CELL;

    // The caller puts the letters here.
    final byte[] query = new byte[MAX_LETTERS + Long.BYTES];
    final byte[] reference = new byte[MAX_LETTERS + Long.BYTES];

    // Twice a score is `match` for each letter of either sequence, less `unit` for each point of penalty.
    private final int match;
    private final int unit;
    private final int mismatch;
    private final int firstGapBase;
    private final int nextGapBase;
    private final int dropOff;

    /** So many empty fronts come before that of penalty 0. */
    private final int frontsBefore;

    /** All fronts. Between runs every cell is unreached. */
    private final int[] cells;

    // For each front, the shifts that were computed, and those that were not dropped.
    private final int[] lowest;
    private final int[] highest;
    private final int[] lowestLive;
    private final int[] highestLive;

    private int queryLength;
    private int referenceLength;
    private int lastPenalty;

    // Where the last run ends.
    private int endPenalty;
    private int endShift;
    private int endOffset;

    PrunedWavefronts(Scoring scores, int dropOff) {
        match = scores.match();
        int mismatchPrice = 2 * (match + scores.mismatch());
        int openPrice = 2 * scores.deletionOpen();
        int extendPrice = 2 * scores.deletionExtend() + match;
        unit = gcd(mismatchPrice, gcd(openPrice, extendPrice));
        mismatch = mismatchPrice / unit;
        firstGapBase = (openPrice + extendPrice) / unit;
        nextGapBase = extendPrice / unit;
        this.dropOff = 2 * dropOff;
        frontsBefore = Math.max(mismatch, firstGapBase);
        int fronts = frontsBefore + MAX_PENALTY + 1;
        cells = new int[fronts * FRONT];
        Arrays.fill(cells, UNREACHED);
        lowest = new int[fronts];
        highest = new int[fronts];
        lowestLive = new int[fronts];
        highestLive = new int[fronts];
        Arrays.fill(lowestLive, -UNREACHED);
        Arrays.fill(highestLive, UNREACHED);
    }

    private static int gcd(int first, int second) {
        return second == 0 ? first : gcd(second, first % second);
    }

    int queryBases() {
        return endOffset;
    }

    int referenceBases() {
        return endOffset + endShift;
    }

    /**
     * Aligns the letters that were put in. A path must be taken with {@link #traceBack} before the next run.
     *
     * @param queryLeft the letters that the query has left, of which up to {@link #MAX_LETTERS} were put in
     * @param join whether to end at the ends of both, if they can be reached, even though the score is better before
     */
    Stop run(int queryLeft, int referenceLeft, boolean join) {
        queryLength = Math.min(queryLeft, MAX_LETTERS);
        referenceLength = Math.min(referenceLeft, MAX_LETTERS);
        query[queryLength] = 0;
        reference[referenceLength] = 1;
        int lastShift = referenceLeft - queryLeft;
        boolean canJoin = join && Math.abs(lastShift) <= MAX_SHIFT;
        int best = -1;
        int furthest = 0;
        for (int penalty = 0; penalty <= MAX_PENALTY; penalty++) {
            if (!bound(penalty)) {
                return Stop.UNFINISHED;
            }
            int reach = penalty == 0 ? begin() : advance(penalty);
            if (canJoin && cells[cell(penalty, lastShift)] == queryLeft) {
                endAt(penalty, lastShift);
                return Stop.JOINED;
            }
            furthest = Math.max(furthest, reach);
            if (reach >= 0 && match * reach - unit * penalty > best) {
                best = match * reach - unit * penalty;
                endAt(penalty, shiftThatReaches(penalty, reach));
                if (endOffset == MAX_LETTERS || referenceBases() == MAX_LETTERS) {
                    return Stop.UNFINISHED;
                }
                if (!join && (endOffset == queryLeft || referenceBases() == referenceLeft)) {
                    return Stop.DROPPED;
                }
            } else if (best - (match * furthest - unit * penalty) > dropOff) {
                return Stop.DROPPED;
            }
            prune(penalty, Math.max(furthest - MAX_LAG, 0));
        }
        return Stop.UNFINISHED;
    }

    private int cell(int penalty, int shift) {
        return (penalty + frontsBefore) * FRONT + (shift + MAX_SHIFT + 1) * CELL;
    }

    /** The letters of both sequences behind a cell. It is negative if the cell is unreached. */
    private int reach(int penalty, int shift) {
        return 2 * cells[cell(penalty, shift)] + shift;
    }

    /** Sets a front's shifts from those of the fronts that lead to it. Returns whether they fit. */
    private boolean bound(int penalty) {
        int front = penalty + frontsBefore;
        int low = Math.min(lowestLive[front - firstGapBase], lowestLive[front - nextGapBase]) - 1;
        int high = Math.max(highestLive[front - firstGapBase], highestLive[front - nextGapBase]) + 1;
        lowest[front] = penalty == 0 ? 0 : Math.min(low, lowestLive[front - mismatch]);
        highest[front] = penalty == 0 ? 0 : Math.max(high, highestLive[front - mismatch]);
        if (lowest[front] < -MAX_SHIFT || highest[front] > MAX_SHIFT) {
            return false;
        }
        lastPenalty = penalty;
        return true;
    }

    private int begin() {
        cells[cell(0, 0)] = slide(0, 0);
        return reach(0, 0);
    }

    /** Computes one front, and returns its greatest {@link #reach}. */
    private int advance(int penalty) {
        int[] all = cells;
        int beforeMismatch = mismatch * FRONT;
        int beforeGap = firstGapBase * FRONT;
        int beforeGapBase = nextGapBase * FRONT;
        int last = highest[penalty + frontsBefore];
        int furthest = UNREACHED;
        for (int shift = lowest[penalty + frontsBefore]; shift <= last; shift++) {
            int at = cell(penalty, shift);
            int inserting = 1 + Math.max(all[at - beforeGap + CELL], all[at - beforeGapBase + CELL + INSERTING]);
            int deleting = Math.max(all[at - beforeGap - CELL], all[at - beforeGapBase - CELL + DELETING]);
            int offset = Math.max(all[at - beforeMismatch] + 1, Math.max(inserting, deleting));
            if ((offset | (queryLength - offset) | (referenceLength - offset - shift)) >= 0) {
                offset = slide(offset, shift);
                all[at + ANY] = offset;
                all[at + INSERTING] = inserting;
                all[at + DELETING] = deleting;
                furthest = Math.max(furthest, 2 * offset + shift);
            }
        }
        return furthest;
    }

    private int slide(int from, int shift) {
        for (int offset = from; ; offset += Long.BYTES) {
            long difference =
                    (long) EIGHT_LETTERS.get(query, offset) ^ (long) EIGHT_LETTERS.get(reference, offset + shift);
            if (difference != 0) {
                return offset + (Long.numberOfTrailingZeros(difference) >>> 3);
            }
        }
    }

    private void prune(int penalty, int leastReach) {
        int front = penalty + frontsBefore;
        int low = lowest[front];
        int high = highest[front];
        while (low <= high && reach(penalty, low) < leastReach) {
            low++;
        }
        while (low < high && reach(penalty, high) < leastReach) {
            high--;
        }
        lowestLive[front] = low <= high ? low : -UNREACHED;
        highestLive[front] = low <= high ? high : UNREACHED;
    }

    private int shiftThatReaches(int penalty, int reach) {
        int shift = lowest[penalty + frontsBefore];
        while (reach(penalty, shift) != reach) {
            shift++;
        }
        return shift;
    }

    private void endAt(int penalty, int shift) {
        endPenalty = penalty;
        endShift = shift;
        endOffset = cells[cell(penalty, shift)];
    }

    /** Lists the last run's edits, from its end back to its start, and clears its cells. */
    void traceBack(CigarList path) {
        path.clear();
        int penalty = endPenalty;
        int shift = endShift;
        int offset = endOffset;
        while (penalty > 0) {
            int mismatched = cells[cell(penalty - mismatch, shift)] + 1;
            int deleting = cells[cell(penalty, shift) + DELETING];
            int matchStart = Math.max(mismatched, Math.max(cells[cell(penalty, shift) + INSERTING], deleting));
            path.add(Cigar.EQUAL, offset - matchStart);
            if (matchStart == mismatched) {
                path.add(Cigar.DIFFERENT, 1);
                penalty -= mismatch;
            } else {
                boolean isDeletion = matchStart == deleting;
                int length = gapLength(penalty, shift, matchStart, isDeletion);
                path.add(isDeletion ? Cigar.DELETION : Cigar.INSERTION, length);
                penalty -= gapPenalty(length);
                shift += isDeletion ? -length : length;
            }
            offset = cells[cell(penalty, shift)];
        }
        path.add(Cigar.EQUAL, offset);
        clearCells();
    }

    private int gapPenalty(int length) {
        return firstGapBase + nextGapBase * (length - 1);
    }

    /** Of the gap that ends at an offset in a cell. */
    private int gapLength(int penalty, int shift, int offset, boolean isDeletion) {
        for (int length = 1; ; length++) {
            int start = cells[cell(penalty - gapPenalty(length), isDeletion ? shift - length : shift + length)];
            if (start == (isDeletion ? offset : offset - length)) {
                return length;
            }
        }
    }

    private void clearCells() {
        for (int penalty = 0; penalty <= lastPenalty; penalty++) {
            int front = penalty + frontsBefore;
            if (lowest[front] <= highest[front]) {
                Arrays.fill(cells, cell(penalty, lowest[front]), cell(penalty, highest[front] + 1), UNREACHED);
            }
        }
    }
}
