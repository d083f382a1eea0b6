package dev.tammar.align.internal;

import dev.tammar.core.internal.batch.Cigar;
import java.util.Arrays;

/**
 * The best gap-affine extension of a read's flank into the text's, to the read's end or to a clip.
 *
 * <p>Idea: Landau-Vishkin with prices. For each penalty in turn, keep the furthest read offset that it reaches on each
 * diagonal, and jump on from there by one longest common extension.
 *
 * <p>Cost: O(p^2) jumps for a penalty of p, whatever the length, so a nearly right alignment is nearly free.
 *
 * <p>Source: Marco-Sola, Moure, Moreto and Espinosa, "Fast gap-affine pairwise alignment using the wavefront
 * algorithm", Bioinformatics 37(4), 2021.
 */
final class Wavefronts {
    /** The net length of gaps on one side of an anchor, as in bwa. */
    static final int BAND = 100;

    /** An extension that has fallen so far below its best score is given up, as in bwa. */
    private static final int DROP = 100;

    /** It is given up sooner where it cannot hope to make up so much. */
    private static final int LEAST_DROP = 16;

    /** Diagonals are stored around this index; deletions lead to higher ones. */
    private static final int CENTRE = BAND + 1;

    private static final int UNREACHED = -(1 << 28);
    private static final int FIRST_DELETED = Scoring.GAP_OPEN + Scoring.DELETED_BASE;
    private static final int FIRST_INSERTED = Scoring.GAP_OPEN + Scoring.INSERTED_BASE;

    // A cell holds the furthest offset for a penalty and a diagonal: at all, inside an insertion, and inside a
    // deletion.
    private static final int ANY = 0;
    private static final int INSERTING = 1;
    private static final int DELETING = 2;
    private static final int CELL = 3;
    private static final int FRONT = (2 * CENTRE + 1) * CELL;

    final Flank read = Flank.ofRead();
    final Flank text = Flank.ofText();

    /** The last extension's path, from its far end back to the anchor. */
    final CigarList path = new CigarList();

    private final int mismatch;

    /** So many unreached fronts come before that of penalty 0. */
    private final int frontsBefore;

    /** All fronts in one array. A penalty always spans the same diagonals, so what lies outside never needs clearing. */
    private int[] cells = new int[0];

    private int best;
    private int endPenalty;
    private int endDiagonal;
    private int endOffset;

    Wavefronts(Scoring scoring) {
        mismatch = scoring.mismatch();
        frontsBefore = Math.max(mismatch, FIRST_INSERTED);
    }

    /** How many diagonals behind the anchor's an alignment with this penalty can reach. */
    static int mostInserted(int penalty) {
        return Math.min(Math.max(penalty - Scoring.GAP_OPEN, 0) / Scoring.INSERTED_BASE, BAND);
    }

    /** How many ahead of it. */
    static int mostDeleted(int penalty) {
        return Math.min(Math.max(penalty - Scoring.GAP_OPEN, 0) / Scoring.DELETED_BASE, BAND);
    }

    /** The least penalty, clip included. If that is above {@code limit}, so is the result, and there is no path. */
    int extend(int limit, int hopedGain) {
        int drop = Math.min(DROP, LEAST_DROP + hopedGain);
        best = Integer.MAX_VALUE;
        int furthest = 0;
        for (int penalty = 0; penalty <= Math.min(limit, best); penalty++) {
            if (penalty >= FIRST_DELETED || penalty % mismatch == 0) {
                furthest = Math.max(furthest, advance(penalty));
                if (furthest == read.length() || penalty + Scoring.clip(read.length() - furthest) > best + drop) {
                    break;
                }
            }
        }
        if (best <= limit) {
            traceBack();
        }
        return best;
    }

    int readBases() {
        return endOffset;
    }

    int textBases() {
        return endOffset + endDiagonal - CENTRE;
    }

    private int cell(int penalty, int k) {
        return (penalty + frontsBefore) * FRONT + k * CELL;
    }

    private int offsetAt(int penalty, int k) {
        return cells[cell(penalty, k) + ANY];
    }

    private void makeRoomFor(int penalty) {
        int known = cells.length;
        cells = Arrays.copyOf(cells, cell(penalty + penalty / 4 + 16, 0));
        Arrays.fill(cells, known, cells.length, UNREACHED);
    }

    /** Computes one front, notes any better end on it, and returns its furthest offset. */
    private int advance(int penalty) {
        if (cell(penalty + 1, 0) > cells.length) {
            makeRoomFor(penalty);
        }
        int lowest = CENTRE - mostInserted(penalty);
        int highest = CENTRE + mostDeleted(penalty);
        if (penalty == 0) {
            cells[cell(0, CENTRE) + ANY] = Flank.shared(read.codes(), 0, text.codes(), 0);
        }
        int furthest = penalty == 0 ? offsetAt(0, CENTRE) : step(penalty, lowest, highest);
        int total = penalty + Scoring.clip(read.length() - furthest);
        // At an equal price the whole read is preferred to a clip, and the anchor's diagonal to any other.
        if (furthest >= 0 && (total < best || (total == best && offsetAt(penalty, CENTRE) == read.length()))) {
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

    /** Takes one more difference on each diagonal, jumps on from there, and returns the furthest offset. */
    private int step(int penalty, int lowest, int highest) {
        takeDifference(cell(penalty, lowest), cell(penalty, highest));
        return jump(cell(penalty, lowest), lowest - CENTRE, highest - CENTRE);
    }

    private void takeDifference(int first, int last) {
        int[] all = cells;
        int beforeMismatch = mismatch * FRONT;
        for (int at = first; at <= last; at += CELL) {
            int inserting = 1
                    + Math.max(
                            all[at + CELL - FIRST_INSERTED * FRONT + ANY],
                            all[at + CELL - Scoring.INSERTED_BASE * FRONT + INSERTING]);
            int deleting = Math.max(
                    all[at - CELL - FIRST_DELETED * FRONT + ANY],
                    all[at - CELL - Scoring.DELETED_BASE * FRONT + DELETING]);
            all[at + INSERTING] = inserting;
            all[at + DELETING] = deleting;
            all[at + ANY] = Math.max(all[at - beforeMismatch + ANY] + 1, Math.max(inserting, deleting));
        }
    }

    /** Half the cells are unreached, in no pattern that a processor could guess. So those jump too: from the read's end. */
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

    private void traceBack() {
        path.clear();
        int penalty = endPenalty;
        int k = endDiagonal;
        int offset = endOffset;
        while (penalty > 0) {
            int inserting = cells[cell(penalty, k) + INSERTING];
            int deleting = cells[cell(penalty, k) + DELETING];
            int beforeMismatch = offsetAt(penalty - mismatch, k);
            if (beforeMismatch + 1 >= Math.max(inserting, deleting)) {
                path.add(Cigar.MATCH, offset - beforeMismatch);
                offset = beforeMismatch;
                penalty -= mismatch;
            } else if (deleting >= inserting) {
                path.add(Cigar.MATCH, offset - deleting);
                offset = deleting;
                int length = 1;
                while (offsetAt(penalty - Scoring.GAP_OPEN - length * Scoring.DELETED_BASE, k - length) != offset) {
                    length++;
                }
                path.add(Cigar.DELETION, length);
                penalty -= Scoring.GAP_OPEN + length * Scoring.DELETED_BASE;
                k -= length;
            } else {
                path.add(Cigar.MATCH, offset - inserting);
                int length = 1;
                while (offsetAt(penalty - Scoring.GAP_OPEN - length * Scoring.INSERTED_BASE, k + length)
                        != inserting - length) {
                    length++;
                }
                path.add(Cigar.INSERTION, length);
                offset = inserting - length;
                penalty -= Scoring.GAP_OPEN + length * Scoring.INSERTED_BASE;
                k += length;
            }
        }
        path.add(Cigar.MATCH, offset);
    }
}
