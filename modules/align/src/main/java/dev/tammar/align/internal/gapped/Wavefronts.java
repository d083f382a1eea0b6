package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import java.util.Arrays;

/**
 * Finds the best gap-affine extension of a read from an anchor, to the read's end or to a clip.
 *
 * <p>Idea: Landau-Vishkin with weighted penalties. For each penalty in turn, keep the furthest read offset reachable
 * with that penalty on each diagonal (a wavefront), and jump on from there by one longest common extension.
 *
 * <p>Cost: O(p^2) jumps for a penalty of p, whatever the length, so a nearly right alignment is nearly free. It stops
 * at the end of its {@link Reach}, and {@link Extension} goes on from there.
 *
 * <p>Source: Marco-Sola, Moure, Moreto and Espinosa, "Fast gap-affine pairwise alignment using the wavefront
 * algorithm", Bioinformatics 37(4), 2021.
 */
final class Wavefronts {
    /** Why an extension stopped. */
    enum Stop {
        /** No better extension exists within the penalty limit and the band. */
        OPTIMAL,
        /** The score fell too far below its best (the X-drop). */
        DROPPED,
        /** The extension was still improving when it reached the end of the loaded bases, or the highest penalty. */
        UNFINISHED
    }

    /** The index of the anchor's diagonal within a wavefront. Deletions lead to higher indexes. */
    private static final int CENTRE = Scoring.BAND + 1;

    private static final int UNREACHED = -(1 << 28);

    // A cell holds three furthest read offsets for one penalty and diagonal: of any path, of one ending in an
    // insertion, and in a deletion.
    private static final int ANY = 0;
    private static final int INSERTING = 1;
    private static final int DELETING = 2;
    private static final int CELL = 3;
    private static final int FRONT = (2 * CENTRE + 1) * CELL;

    final Flank read = Flank.ofRead();
    final Flank text = Flank.ofText();

    /** The CIGAR that {@link #traceBack} found, from the far end back to the anchor. */
    final CigarList path = new CigarList();

    /** The number of cells computed so far. */
    long work;

    private final Scoring scoring;
    private final int mismatch;

    /** The number of empty wavefronts stored before that of penalty 0, so that looking back needs no bounds test. */
    private final int frontsBefore;

    /**
     * All wavefronts in one array. Unreachable cells are never written, so only the band's edges need clearing between
     * runs.
     */
    private int[] cells = new int[0];

    private int clipPrice;

    // The best end so far: its total penalty with the rest of the read clipped, and then its own penalty, diagonal and
    // read offset.
    private int best;
    private int endPenalty;
    private int endDiagonal;
    private int endOffset;

    // The longest exact match of the last traceback that follows a difference and ends in the path's second half.
    private int runPenalty;
    private int runDiagonal;
    private int runStart;
    private int runEnd;

    Wavefronts(Scoring scoring) {
        this.scoring = scoring;
        mismatch = scoring.mismatchPenalty();
        frontsBefore = Math.max(mismatch, Math.max(scoring.insertionPenalty(1), scoring.deletionPenalty(1)));
    }

    /**
     * Finds the best extension whose penalty is at most {@code limit}, and returns why the search stopped.
     *
     * @param remaining the number of read bases beyond the anchor, of which only the first may be loaded
     * @param newClipPrice the fixed penalty for clipping this end
     */
    Stop extend(int remaining, int newClipPrice, int limit, Reach reach) {
        clipPrice = newClipPrice;
        best = Integer.MAX_VALUE;
        int furthest = 0;
        for (int penalty = 0; penalty <= Math.min(limit, best); penalty++) {
            if (penalty > reach.highestPenalty) {
                return endPenalty > 0 ? Stop.UNFINISHED : Stop.DROPPED;
            }
            if (penalty >= scoring.cheapestGap() || penalty % mismatch == 0) {
                furthest = Math.max(furthest, advance(penalty, remaining, reach));
                if (furthest == read.length()) {
                    return furthest == remaining ? Stop.OPTIMAL : Stop.UNFINISHED;
                }
                if (penalty + clipPenalty(remaining - furthest) > best + reach.dropOff) {
                    return Stop.DROPPED;
                }
            }
        }
        return Stop.OPTIMAL;
    }

    /** Returns the best extension's penalty, not counting its clip. */
    int penalty() {
        return endPenalty;
    }

    int readBases() {
        return endOffset;
    }

    int textBases() {
        return endOffset + endDiagonal - CENTRE;
    }

    /** Moves the extension's end back into a long exact match, which any optimal continuation very likely contains. */
    void retreat() {
        traceBack();
        if (runEnd > 0) {
            endPenalty = runPenalty;
            endDiagonal = runDiagonal;
            endOffset = runEnd;
        }
        endOffset -= Math.min((endOffset - runStart) / 2, Bases.PER_WORD);
    }

    private int clipPenalty(int bases) {
        return bases == 0 ? 0 : clipPrice + scoring.match() * bases;
    }

    private int cell(int penalty, int diagonal) {
        return (penalty + frontsBefore) * FRONT + diagonal * CELL;
    }

    private int offsetAt(int penalty, int diagonal) {
        return cells[cell(penalty, diagonal) + ANY];
    }

    private void makeRoomFor(int penalty) {
        int known = cells.length;
        cells = Arrays.copyOf(cells, cell(penalty + penalty / 4 + 16, 0));
        Arrays.fill(cells, known, cells.length, UNREACHED);
    }

    /**
     * Computes the wavefront of {@code penalty}, records any better end on it, and returns its furthest read offset.
     */
    private int advance(int penalty, int remaining, Reach reach) {
        if (cell(penalty + 1, 0) > cells.length) {
            makeRoomFor(penalty);
        }
        int lowest = CENTRE - Math.min(scoring.mostInserted(penalty), reach.mostInserted);
        int highest = CENTRE + Math.min(scoring.mostDeleted(penalty), reach.mostDeleted);
        clear(cell(penalty, lowest - 1));
        clear(cell(penalty, highest + 1));

        work += highest - lowest + 1;
        int furthest;
        if (penalty == 0) {
            furthest = Flank.shared(read.codes(), 0, text.codes(), 0);
            cells[cell(0, CENTRE) + ANY] = furthest;
        } else {
            takeDifference(cell(penalty, lowest), cell(penalty, highest));
            furthest = jump(cell(penalty, lowest), lowest - CENTRE, highest - CENTRE);
        }
        int total = penalty + clipPenalty(remaining - Math.max(furthest, 0));
        // On a tie, prefer aligning the whole read to clipping it, and the anchor's diagonal to any other.
        if (furthest >= 0 && (total < best || (total == best && offsetAt(penalty, CENTRE) == remaining))) {
            best = total;
            endPenalty = penalty;
            endOffset = furthest;
            endDiagonal = offsetAt(penalty, CENTRE) == furthest ? CENTRE : lowest;
            while (offsetAt(penalty, endDiagonal) != furthest) {
                endDiagonal++;
            }
        }
        return furthest;
    }

    private void clear(int cell) {
        cells[cell + ANY] = cells[cell + INSERTING] = cells[cell + DELETING] = UNREACHED;
    }

    private void takeDifference(int first, int last) {
        int[] all = cells;
        int beforeMismatch = mismatch * FRONT;
        int beforeInsertion = scoring.insertionPenalty(1) * FRONT - CELL;
        int beforeInserted = (scoring.insertionExtend() + scoring.match()) * FRONT - CELL;
        int beforeDeletion = scoring.deletionPenalty(1) * FRONT + CELL;
        int beforeDeleted = scoring.deletionExtend() * FRONT + CELL;
        for (int at = first; at <= last; at += CELL) {
            int inserting = 1 + Math.max(all[at - beforeInsertion + ANY], all[at - beforeInserted + INSERTING]);
            int deleting = Math.max(all[at - beforeDeletion + ANY], all[at - beforeDeleted + DELETING]);
            all[at + INSERTING] = inserting;
            all[at + DELETING] = deleting;
            all[at + ANY] = Math.max(all[at - beforeMismatch + ANY] + 1, Math.max(inserting, deleting));
        }
    }

    /**
     * Extends each cell of a wavefront along its exact match, and returns the furthest offset. Unreached cells compare
     * at the read's end instead, which avoids an unpredictable branch.
     */
    private int jump(int at, int firstShift, int lastShift) {
        int[] all = cells;
        byte[] readCodes = read.codes();
        byte[] textCodes = text.codes();
        int readLength = read.length();
        int textLength = text.length();
        int furthest = UNREACHED;
        for (int shift = firstShift; shift <= lastShift; shift++, at += CELL) {
            int offset = all[at + ANY];
            int inside = ~(offset | (readLength - offset) | (textLength - offset - shift)) >> 31;
            int from = readLength + ((offset - readLength) & inside);
            int reached =
                    from + Flank.shared(readCodes, from, textCodes, (offset + shift) & inside) + (UNREACHED & ~inside);
            all[at + ANY] = reached;
            furthest = Math.max(furthest, reached);
        }
        return furthest;
    }

    void traceBack() {
        path.clear();
        runStart = runEnd = 0;
        int penalty = endPenalty;
        int diagonal = endDiagonal;
        int offset = endOffset;
        while (penalty > 0) {
            int inserting = cells[cell(penalty, diagonal) + INSERTING];
            int deleting = cells[cell(penalty, diagonal) + DELETING];
            int mismatched = offsetAt(penalty - mismatch, diagonal) + 1;
            int matchStart = Math.max(mismatched, Math.max(inserting, deleting));
            noteRun(penalty, diagonal, matchStart, offset);
            path.add(Cigar.MATCH, offset - matchStart);
            int length = 1;
            if (matchStart == mismatched) {
                path.add(Cigar.MATCH, length);
                offset = matchStart - length;
                penalty -= mismatch;
            } else if (matchStart == deleting) {
                while (offsetAt(penalty - scoring.deletionPenalty(length), diagonal - length) != deleting) {
                    length++;
                }
                path.add(Cigar.DELETION, length);
                offset = deleting;
                penalty -= scoring.deletionPenalty(length);
                diagonal -= length;
            } else {
                while (offsetAt(penalty - scoring.insertionPenalty(length), diagonal + length) != inserting - length) {
                    length++;
                }
                path.add(Cigar.INSERTION, length);
                offset = inserting - length;
                penalty -= scoring.insertionPenalty(length);
                diagonal += length;
            }
        }
        path.add(Cigar.MATCH, offset);
    }

    private void noteRun(int penalty, int diagonal, int start, int end) {
        if (end - start > runEnd - runStart && 2 * end >= endOffset) {
            runPenalty = penalty;
            runDiagonal = diagonal;
            runStart = start;
            runEnd = end;
        }
    }
}
