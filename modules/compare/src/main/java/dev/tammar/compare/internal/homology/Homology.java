package dev.tammar.compare.internal.homology;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.core.internal.batch.Cigar;

/**
 * A local alignment of a genome (the query) with a target (the reference), any part of which can be read off in
 * logarithmic time. Its columns are numbered from 0, along the target's forward strand.
 */
public final class Homology {
    private final PairwiseAlignment alignment;
    private final CigarList edits;

    // Before each edit, and after the last: the columns, the bases of either side, and the matches.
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

    /** The part between two columns. */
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

    /** The part within a range of one side, which it must overlap. */
    public Piece within(Side side, long start, long end) {
        int first = columnAt(side, start);
        int second = columnAt(side, end);
        return betweenColumns(Math.min(first, second), Math.max(first, second));
    }

    /** The best local alignment within a range of the target, which is what a search for that range alone would find. */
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

    /** The position in the target that faces the place before a position of the genome. */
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

    /** Turns one running count into another. Within an edit, each rises by one a column or not at all. */
    private static int convert(int count, int[] from, int[] to) {
        int edit = editAt(count, from);
        return Math.min(to[edit] + count - from[edit], to[edit + 1]);
    }

    /** The last edit before which a running count is at most some value. */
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
