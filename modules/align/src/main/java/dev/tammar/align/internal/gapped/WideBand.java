package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import java.util.Arrays;

/**
 * Row-by-row dynamic programming with the two-piece affine gap cost. It computes either the cells within an X-drop of
 * the best score, or those of a fixed band.
 *
 * <p>Cost: about a nanosecond and four bytes a cell. Only scores are stored: the traceback finds a gap by trying each
 * length.
 *
 * <p>Source: Gotoh, "Optimal sequence alignment allowing for long gaps", Bull. Math. Biol. 52(3), 1990; the X-drop is
 * that of Altschul et al., "Gapped BLAST and PSI-BLAST", Nucleic Acids Res. 25(17), 1997.
 */
final class WideBand {
    private static final int UNREACHED = -(1 << 29);

    private final Scoring scoring;

    // For each column of the current row: the best score, and the best that ends in an insertion under the short and
    // the long gap cost.
    private int[] scores = new int[0];
    private int[] shortInsertions = scores;
    private int[] longInsertions = scores;

    // For each column: the score of the cell up and to the left, and the column's score against each query code.
    // Separate arrays let the JIT compiler vectorise a row. columnScores is filled up to scoredColumns.
    private int[] diagonals = scores;
    private final int[][] columnScores = new int[Bases.OTHER + 1][0];
    private int scoredColumns;

    // The stored scores of all rows, end to end, with each row's first column and its start in cells.
    private int[] cells = scores;
    private int[] firstColumns = scores;
    private int[] rowStarts = scores;

    private int rows;
    private int endRow;
    private int endColumn;

    WideBand(Scoring scoring) {
        this.scoring = scoring;
    }

    /** Returns the number of cells computed in the last run. */
    int cells() {
        return rowStarts[rows];
    }

    /**
     * Extends from the start of both sequences to the best end. Returns true if nothing further can beat that end, and
     * false if the score was still rising at row {@code enoughRows} or later.
     */
    boolean extend(BandLetters letters, int dropOff, int enoughRows) {
        int last = begin(letters, longestDeletion(dropOff));
        int first = 0;
        int best = 0;
        endRow = endColumn = 0;
        for (int row = 1; row <= letters.queryLength && first <= last; row++) {
            // Widen by only two columns: except by chance, a deletion from this row reaches no further than one from
            // the previous row.
            last = widen(last, Math.min(last + 2, letters.referenceLength));
            int rowBest = fillRow(letters, row, first, last);
            if (rowBest >= best) {
                best = rowBest;
                endRow = row;
                for (endColumn = first; scores[endColumn] != best; ) {
                    endColumn++;
                }
                if (row >= enoughRows) {
                    return false;
                }
            }
            while (first <= last && scores[first] < best - dropOff) {
                first++;
            }
            while (last >= first && scores[last] < best - dropOff) {
                last--;
            }
        }
        return true;
    }

    private int longestDeletion(int price) {
        return Math.max(
                (price - scoring.deletionOpen()) / scoring.deletionExtend(),
                (price - longOpen(scoring.deletionOpen(), scoring.deletionExtend()))
                        / Scoring.longExtend(scoring.deletionExtend()));
    }

    /**
     * Aligns both sequences end to end, in a band with {@code slack} extra diagonals, and returns the score. If that
     * band would exceed about {@code mostCells} cells, it is narrowed around the straight line between the ends.
     */
    int join(BandLetters letters, int slack, int mostCells) {
        int rowCount = letters.queryLength;
        int shift = letters.referenceLength - rowCount;
        int highest = Math.max(shift, 0) + slack;
        int nearLine = Math.max(mostCells / (rowCount + 1) / 2, slack) + letters.referenceLength / (rowCount + 1);
        nearLine = Math.abs(shift) / 2 + slack < nearLine ? letters.referenceLength : nearLine;
        int last = begin(letters, Math.min(highest, nearLine));
        for (int row = 1; row <= rowCount; row++) {
            int line = (int) ((long) row * letters.referenceLength / rowCount);
            last = widen(last, Math.min(Math.min(row + highest, line + nearLine), letters.referenceLength));
            fillRow(letters, row, Math.max(Math.max(row + Math.min(shift, 0) - slack, line - nearLine) - 1, 0), last);
        }

        endRow = letters.queryLength;
        endColumn = letters.referenceLength;
        return scores[endColumn];
    }

    /** Fills row 0 up to column {@code columns} or the reference's end, and returns the last column filled. */
    private int begin(BandLetters letters, int columns) {
        if (scores.length <= letters.referenceLength || rowStarts.length <= letters.queryLength + 1) {
            int capacity = 2 * Math.max(letters.referenceLength, letters.queryLength) + 2;
            scores = new int[capacity];
            shortInsertions = new int[capacity];
            longInsertions = new int[capacity];
            diagonals = new int[capacity];
            Arrays.setAll(columnScores, _ -> new int[capacity]);
            firstColumns = new int[capacity];
            rowStarts = new int[capacity];
        }
        int last = widen(-1, Math.clamp(columns, 0, letters.referenceLength));
        for (int column = 0; column <= last; column++) {
            scores[column] = -scoring.gapPrice(column);
        }
        rows = scoredColumns = 0;
        store(0, last);
        return last;
    }

    private int widen(int last, int newLast) {
        for (int column = last + 1; column <= newLast; column++) {
            scores[column] = shortInsertions[column] = longInsertions[column] = UNREACHED;
        }
        return newLast;
    }

    private int longOpen(int open, int extend) {
        return open + Math.min(scoring.longGap(), Short.MAX_VALUE) * (extend - Scoring.longExtend(extend));
    }

    /** Computes columns {@code first} to {@code last} of a row, and returns the row's best score. */
    private int fillRow(BandLetters letters, int row, int first, int last) {
        for (; scoredColumns <= last; scoredColumns++) {
            int code = letters.reference[BandLetters.START + scoredColumns - 1];
            for (int queryCode = 0; queryCode < columnScores.length; queryCode++) {
                columnScores[queryCode][scoredColumns] = scoreOf(queryCode, code);
            }
        }

        diagonals[first] = UNREACHED;
        System.arraycopy(scores, first, diagonals, first + 1, last - first);
        addColumnsAndInsertions(columnScores[letters.query[BandLetters.START + row - 1]], first, last + 1);
        int best = addDeletions(first, last);
        store(first, last);
        return best;
    }

    private int scoreOf(int queryCode, int referenceCode) {
        return scoring.match() - scoring.penalty(queryCode, referenceCode);
    }

    private void addColumnsAndInsertions(int[] columns, int from, int to) {
        int[] any = scores;
        int[] before = diagonals;
        int[] shortInserting = shortInsertions;
        int[] longInserting = longInsertions;
        int open = scoring.insertionOpen();
        int extend = scoring.insertionExtend();
        int longOpen = longOpen(open, extend);
        int longExtend = Scoring.longExtend(extend);
        for (int column = from; column < to; column++) {
            int above = any[column];
            int aligned = before[column] + columns[column];
            int byShort = Math.max(shortInserting[column], above - open) - extend;
            int byLong = Math.max(longInserting[column], above - longOpen) - longExtend;
            shortInserting[column] = byShort;
            longInserting[column] = byLong;
            any[column] = Math.max(aligned, Math.max(byShort, byLong));
        }
    }

    private int addDeletions(int first, int last) {
        int[] any = scores;
        int open = scoring.deletionOpen();
        int extend = scoring.deletionExtend();
        int longOpen = longOpen(open, extend);
        int longExtend = Scoring.longExtend(extend);
        int byShort = UNREACHED;
        int byLong = UNREACHED;
        int best = UNREACHED;
        for (int column = first; column <= last; column++) {
            int score = any[column];
            any[column] = Math.max(score, Math.max(byShort, byLong));
            byShort = Math.max(byShort, score - open) - extend;
            byLong = Math.max(byLong, score - longOpen) - longExtend;
            best = Math.max(best, score);
        }
        return best;
    }

    private void store(int first, int last) {
        int end = rowStarts[rows] + last + 1 - first;
        if (cells.length < end) {
            cells = Arrays.copyOf(cells, end + end / 4);
        }
        System.arraycopy(scores, first, cells, rowStarts[rows], last + 1 - first);
        firstColumns[rows++] = first;
        rowStarts[rows] = end;
    }

    private int scoreAt(int row, int column) {
        int index = row < 0 ? -1 : column - firstColumns[row];
        return index >= 0 && rowStarts[row] + index < rowStarts[row + 1] ? cells[rowStarts[row] + index] : UNREACHED;
    }

    /** Writes the last run's CIGAR in reverse, from its end back to its start. */
    void traceBack(BandLetters letters, CigarList backward) {
        backward.clear();
        for (int row = endRow, column = endColumn; row + column > 0; ) {
            int queryCode = letters.query[BandLetters.START + row - 1];
            int referenceCode = letters.reference[BandLetters.START + column - 1];
            int element = Cigar.element(queryCode == referenceCode ? Cigar.EQUAL : Cigar.DIFFERENT, 1);
            int score = scoreAt(row, column);
            for (int tried = 0, gain = scoreOf(queryCode, referenceCode);
                    scoreBefore(row, column, element) + gain != score;
                    tried++) {
                element = Cigar.element(tried % 2 == 0 ? Cigar.DELETION : Cigar.INSERTION, tried / 2 + 1);
                gain = scoring.of(element);
            }

            backward.add(element);
            row -= Cigar.queryBases(element);
            column -= Cigar.referenceBases(element);
        }
    }

    private int scoreBefore(int row, int column, int element) {
        return scoreAt(row - Cigar.queryBases(element), column - Cigar.referenceBases(element));
    }
}
