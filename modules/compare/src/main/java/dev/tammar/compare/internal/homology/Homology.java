package dev.tammar.compare.internal.homology;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.core.internal.batch.Cigar;

/**
 * A local alignment of a genome (the query) with a target (the reference), indexed so that the coordinates and identity
 * of any part can be looked up in logarithmic time. Its columns are numbered from 0, along the target's forward strand.
 */
public final class Homology {
    private final PairwiseAlignment alignment;
    private final CigarList edits;

    // Running totals before each CIGAR element, and after the last: of columns, target bases, genome bases and matches.
    private final int[] columns;
    private final int[] targetBases;
    private final int[] genomeBases;
    private final int[] matches;

    public Homology(PairwiseAlignment alignment) {
        this.alignment = alignment;
        edits = alignment.edits(false);
        columns = new int[alignment.editCount() + 1];
        targetBases = new int[columns.length];
        genomeBases = new int[columns.length];
        matches = new int[columns.length];
        int edit = 0;
        for (EditCursor at = alignment.cursor(); at.next(); edit++) {
            columns[edit + 1] = Math.addExact(columns[edit], at.length());
            targetBases[edit + 1] = targetBases[edit] + Cigar.referenceBases(at.element());
            genomeBases[edit + 1] = genomeBases[edit] + Cigar.queryBases(at.element());
            matches[edit + 1] = matches[edit] + (at.operation() == Cigar.EQUAL ? at.length() : 0);
        }
    }

    public PairwiseAlignment alignment() {
        return alignment;
    }

    /** Returns the part of the alignment in the columns {@code [from, to)}. */
    public Piece betweenColumns(int from, int to) {
        long targetStart = alignment.start(Side.REFERENCE);
        int before = convert(from, columns, genomeBases);
        int through = convert(to, columns, genomeBases);
        Range genome = alignment.isReverse()
                ? new Range(alignment.end(Side.QUERY) - through, alignment.end(Side.QUERY) - before)
                : new Range(alignment.start(Side.QUERY) + before, alignment.start(Side.QUERY) + through);
        return new Piece(
                new Range(
                        targetStart + convert(from, columns, targetBases),
                        targetStart + convert(to, columns, targetBases)),
                genome,
                alignment.isReverse(),
                convert(to, columns, matches) - convert(from, columns, matches),
                to - from);
    }

    /**
     * Returns the part of the alignment in {@code [start, end)} of the genome or the target ({@code side}). The range
     * must overlap the alignment.
     */
    public Piece within(Side side, long start, long end) {
        int first = columnAt(side, start);
        int second = columnAt(side, end);
        return betweenColumns(Math.min(first, second), Math.max(first, second));
    }

    /**
     * Returns the best-scoring part of the alignment within {@code [start, end)} of the target. A search for only that
     * range would find the same.
     */
    public Piece bestWithin(long start, long end) {
        int first = columnAt(Side.REFERENCE, start);
        int last = columnAt(Side.REFERENCE, end);
        int from = first;
        int bestFrom = first;
        int bestTo = first;
        long score = 0;
        long best = 0;
        for (int edit = editAt(first, columns); columns[edit] < last; edit++) {
            int to = Math.min(last, columns[edit + 1]);
            int length = to - Math.max(first, columns[edit]);
            score += alignment.scoring().of(Cigar.element(Cigar.operation(edits.get(edit)), length));
            if (score <= 0) {
                score = 0;
                from = to;
            } else if (score > best) {
                best = score;
                bestFrom = from;
                bestTo = to;
            }
        }
        return betweenColumns(bestFrom, bestTo);
    }

    /** Returns the target position that is aligned to the boundary just before {@code genomePosition}. */
    long targetAt(long genomePosition) {
        return alignment.start(Side.REFERENCE) + convert(offset(Side.QUERY, genomePosition), genomeBases, targetBases);
    }

    private int columnAt(Side side, long position) {
        return convert(offset(side, position), side == Side.QUERY ? genomeBases : targetBases, columns);
    }

    private int offset(Side side, long position) {
        boolean falls = side == Side.QUERY && alignment.isReverse();
        return (int) Math.clamp(
                falls ? alignment.end(side) - position : position - alignment.start(side), 0, alignment.length(side));
    }

    /**
     * Converts a running total in one array to the other, such as columns to target bases. Within a CIGAR element, each
     * total rises by one for each column or not at all.
     */
    private static int convert(int count, int[] from, int[] to) {
        int edit = editAt(count, from);
        return Math.min(to[edit] + count - from[edit], to[edit + 1]);
    }

    /** Returns the last CIGAR element at whose start the running total in {@code from} is at most {@code count}. */
    private static int editAt(int count, int[] from) {
        int edit = 0;
        for (int end = from.length - 1; end - edit > 1; ) {
            int middle = (edit + end) >>> 1;
            if (from[middle] <= count) {
                edit = middle;
            } else {
                end = middle;
            }
        }
        return edit;
    }
}
