package dev.tammar.mapper.internal.align;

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

    /** By diagonal, the furthest offset for one penalty: at all, inside an insertion, and inside a deletion. */
    private static final class Front {
        final int[] any = unreached();
        final int[] inserting = unreached();
        final int[] deleting = unreached();

        private static int[] unreached() {
            int[] offsets = new int[2 * CENTRE + 1];
            Arrays.fill(offsets, UNREACHED);
            return offsets;
        }
    }

    final Flank read = Flank.ofRead();
    final Flank text = Flank.ofText();

    /** The last extension's path, from its far end back to the anchor. */
    final CigarList path = new CigarList();

    private final int mismatch;
    private final Front beforeFirst = new Front();

    /** A penalty always spans the same diagonals, so what lies outside them never needs clearing. */
    private Front[] fronts = new Front[0];

    private int best;
    private int endPenalty;
    private int endDiagonal;
    private int endOffset;

    Wavefronts(Scoring scoring) {
        mismatch = scoring.mismatch();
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

    private Front front(int penalty) {
        if (penalty >= fronts.length) {
            int known = fronts.length;
            fronts = Arrays.copyOf(fronts, penalty + 16);
            for (int i = known; i < fronts.length; i++) {
                fronts[i] = new Front();
            }
        }
        return penalty < 0 ? beforeFirst : fronts[penalty];
    }

    /** Computes one front, notes any better end on it, and returns its furthest offset. */
    private int advance(int penalty) {
        int spare = Math.max(penalty - Scoring.GAP_OPEN, 0);
        int lowest = CENTRE - Math.min(spare / Scoring.INSERTED_BASE, BAND);
        int highest = CENTRE + Math.min(spare / Scoring.DELETED_BASE, BAND);
        Front front = front(penalty);
        if (penalty == 0) {
            front.any[CENTRE] = jump(0, CENTRE);
        }
        int furthest = penalty == 0 ? front.any[CENTRE] : step(front, penalty, lowest, highest);
        int total = penalty + Scoring.clip(read.length() - furthest);
        // At an equal price the whole read is preferred to a clip, and the anchor's diagonal to any other.
        if (furthest >= 0 && (total < best || (total == best && front.any[CENTRE] == read.length()))) {
            best = total;
            endPenalty = penalty;
            endOffset = furthest;
            endDiagonal = front.any[CENTRE] == furthest ? CENTRE : lowest;
            while (front.any[endDiagonal] != furthest) {
                endDiagonal++;
            }
        }
        return furthest;
    }

    /** Takes one more difference on each diagonal, jumps on from there, and returns the furthest offset. */
    private int step(Front front, int penalty, int lowest, int highest) {
        int[] mismatched = front(penalty - mismatch).any;
        int[] insertionOpens = front(penalty - FIRST_INSERTED).any;
        int[] insertionGoesOn = front(penalty - Scoring.INSERTED_BASE).inserting;
        int[] deletionOpens = front(penalty - FIRST_DELETED).any;
        int[] deletionGoesOn = front(penalty - Scoring.DELETED_BASE).deleting;
        int furthest = UNREACHED;
        for (int k = lowest; k <= highest; k++) {
            int inserting = Math.max(insertionOpens[k + 1], insertionGoesOn[k + 1]) + 1;
            int deleting = Math.max(deletionOpens[k - 1], deletionGoesOn[k - 1]);
            int reached = jump(Math.max(mismatched[k] + 1, Math.max(inserting, deleting)), k);
            front.inserting[k] = inserting;
            front.deleting[k] = deleting;
            front.any[k] = reached;
            furthest = Math.max(furthest, reached);
        }
        return furthest;
    }

    private int jump(int offset, int k) {
        int textOffset = offset + k - CENTRE;
        boolean inside = (offset | (read.length() - offset) | (text.length() - textOffset)) >= 0;
        return inside ? offset + read.sharedWith(offset, text, textOffset) : UNREACHED;
    }

    private void traceBack() {
        path.clear();
        int penalty = endPenalty;
        int k = endDiagonal;
        int offset = endOffset;
        while (penalty > 0) {
            int inserting = front(penalty).inserting[k];
            int deleting = front(penalty).deleting[k];
            int beforeMismatch = front(penalty - mismatch).any[k];
            if (beforeMismatch + 1 >= Math.max(inserting, deleting)) {
                path.add(Cigar.MATCH, offset - beforeMismatch);
                offset = beforeMismatch;
                penalty -= mismatch;
            } else if (deleting >= inserting) {
                path.add(Cigar.MATCH, offset - deleting);
                offset = deleting;
                int length = 1;
                while (front(penalty - Scoring.GAP_OPEN - length * Scoring.DELETED_BASE).any[k - length] != offset) {
                    length++;
                }
                path.add(Cigar.DELETION, length);
                penalty -= Scoring.GAP_OPEN + length * Scoring.DELETED_BASE;
                k -= length;
            } else {
                path.add(Cigar.MATCH, offset - inserting);
                int length = 1;
                while (front(penalty - Scoring.GAP_OPEN - length * Scoring.INSERTED_BASE).any[k + length]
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
