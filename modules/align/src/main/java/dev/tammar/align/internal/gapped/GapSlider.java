package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.batch.Cigar;

/**
 * Moves gaps back to their best position in tandem repeats.
 *
 * <p>An extension that passes a lost or gained repeat unit continues along the neighbouring units, with a mismatch
 * wherever those differ, and opens its gap only where the repeat ends. So each gap is also tried at earlier columns,
 * for as long as the score holds up. Outside a repeat that is only a few bases.
 */
final class GapSlider {
    /** The shortest gap that is moved. For a shorter one, the band has already seen the whole repeat. */
    private static final int SHORTEST_GAP = 3;

    /** The search for a gap's position stops once it has this many more mismatches than at the best position so far. */
    private static final int PATIENCE = 3;

    private final DoubleStrand query;
    private final DoubleStrand reference;
    private final CigarList unmoved = new CigarList();

    GapSlider(DoubleStrand query, DoubleStrand reference) {
        this.query = query;
        this.reference = reference;
    }

    /**
     * Moves the gaps of {@code path}, which starts at query {@code offset} and reference {@code position}, to their
     * best positions.
     */
    void improve(CigarList path, long offset, long position) {
        unmoved.takeFrom(path);
        int columns = 0;
        boolean hasMismatch = false;
        int lastGap = Cigar.EQUAL;
        for (int i = 0; i < unmoved.size(); i++) {
            int element = unmoved.get(i);
            if (Cigar.isGap(element)) {
                boolean mayMerge = Cigar.operation(element) == lastGap;
                boolean mayGain = (hasMismatch || mayMerge) && Cigar.length(element) >= SHORTEST_GAP;
                columns = mayGain ? bestMove(element, offset, position, mayMerge ? columns : columns - 1, mayMerge) : 0;
                lastGap = Cigar.operation(element);

                addMoved(path, element, offset, position, columns);
                hasMismatch = false;
            } else {
                path.add(element);
                columns += Cigar.length(element);
                hasMismatch |= Cigar.operation(element) == Cigar.DIFFERENT;
            }
            offset += Cigar.queryBases(element);
            position += Cigar.referenceBases(element);
        }
    }

    /**
     * Returns the number of columns, up to {@code most}, by which a gap should move back. With {@code mergesAtMost},
     * moving all the way merges it with the previous gap, which wins a tie.
     */
    private int bestMove(int gap, long offset, long position, int most, boolean mergesAtMost) {
        int gain = 0;
        int best = 0;
        int move = 0;
        for (int back = 1; back <= most && gain > best - PATIENCE; back++) {
            gain += matchesAfter(gap, offset - back, position - back) ? 1 : 0;
            gain -= query.matches(offset - back, reference, position - back) ? 1 : 0;
            if (gain > best || (gain == best && mergesAtMost && back == most)) {
                best = gain;
                move = back;
            }
        }
        return move;
    }

    /**
     * Returns whether the column at {@code offset} and {@code position} would be a match if {@code gap} were moved in
     * front of it.
     */
    private boolean matchesAfter(int gap, long offset, long position) {
        return query.matches(offset + Cigar.queryBases(gap), reference, position + Cigar.referenceBases(gap));
    }

    private void addMoved(CigarList path, int gap, long offset, long position, int move) {
        for (int i = 0; i < move; i++) {
            path.shortenLast(1);
        }
        path.add(gap);
        for (int back = move; back > 0; back--) {
            path.add(matchesAfter(gap, offset - back, position - back) ? Cigar.EQUAL : Cigar.DIFFERENT, 1);
        }
    }
}
