package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A bit-parallel banded aligner that follows an alignment through short gaps and any number of errors.
 *
 * <p>Idea: adjacent cells of the dynamic programming matrix differ by little, so a few bits hold each difference. One
 * long then holds a whole antidiagonal of the band, one cell in each lane: 16 cells across 32 diagonals, with the
 * default scores. The band moves down or right, toward whichever of its ends scores more. It uses only the short-gap
 * cost, and leaves longer gaps to {@link WideBand}.
 *
 * <p>Cost: some 70 word operations for each antidiagonal, whatever the errors.
 *
 * <p>Source: Suzuki and Kasahara, "Introducing difference recurrence relations for faster semi-global alignment of long
 * sequences", BMC Bioinformatics 19, 2018, whose lanes are those of a vector register.
 */
final class NarrowBand {
    /** The most bases of either sequence in one run. */
    static final int MAX_LETTERS = 2048;

    /** One step takes about as long as this many cells of {@link WideBand}. */
    static final int CELLS_PER_STEP = 4;

    /** The running score is kept in 64ths of a score unit, so that a fractional allowance can be added. */
    private static final int FINE = 64;

    // The scores, divided by their greatest common divisor (unit). A difference is stored plus the cost of a one-base
    // gap, and a column's score plus the cost of two such gaps, so that no value is negative.
    private final int unit;
    private final int insertionOpen;
    private final int deletionOpen;
    private final int firstInserted;
    private final int firstDeleted;
    private final int matchColumn;
    private final int mismatchColumn;

    // The layout of a word: it has lanes fields, one for each cell, of bits bits each. A field's highest bit is a guard
    // that absorbs carries and borrows. Field 0 is the cell furthest along the reference.
    private final int bits;
    private final int lanes;
    private final long ones;

    // The traceback, for each antidiagonal: how far each cell's best score exceeds the best that ends in an insertion,
    // and in a deletion; and the middle lane's row. A guard bit in overInsertion marks a cell whose best path ends in a
    // match or mismatch.
    private final long[] overInsertion = new long[2 * MAX_LETTERS + 2];
    private final long[] overDeletion = new long[overInsertion.length];
    private final int[] middleRows = new int[overInsertion.length];

    private int steps;
    private int bestStep;

    NarrowBand(Scoring scoring) {
        unit = IntStream.of(
                        scoring.match(),
                        scoring.mismatch(),
                        scoring.insertionOpen(),
                        scoring.insertionExtend(),
                        scoring.deletionOpen(),
                        scoring.deletionExtend())
                .reduce(0, NarrowBand::gcd);
        insertionOpen = scoring.insertionOpen() / unit;
        deletionOpen = scoring.deletionOpen() / unit;
        firstInserted = insertionOpen + scoring.insertionExtend() / unit;
        firstDeleted = deletionOpen + scoring.deletionExtend() / unit;
        matchColumn = firstInserted + firstDeleted + scoring.match() / unit;
        mismatchColumn = firstInserted + firstDeleted - scoring.mismatch() / unit;
        bits = 1 + Math.max(BandLetters.CODE_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(matchColumn));
        lanes = Long.SIZE / bits;
        ones = LongStream.range(0, lanes).map(lane -> 1L << (lane * bits)).sum();
    }

    private static int gcd(int first, int second) {
        return second == 0 ? first : gcd(second, first % second);
    }

    /**
     * Returns whether this band can be used. It cannot if the scores need too many bits, or a mismatch costs more than
     * a two-base gap.
     */
    boolean suitsScores() {
        return lanes >= Long.BYTES && mismatchColumn >= Math.max(insertionOpen, deletionOpen);
    }

    /** Returns the number of antidiagonals computed in the last run. */
    int steps() {
        return steps;
    }

    /** Returns the number of query bases that the last run passed. */
    int reached() {
        return middleRows[steps];
    }

    /**
     * Runs to the end of either sequence and returns true. Returns false if the score first falls {@code dropOff} below
     * its best.
     *
     * @param allowance a bonus added to that score for each base, so that a slow decline does not stop the run
     */
    boolean run(BandLetters letters, int dropOff, double allowance) {
        byte[] query = letters.query;
        byte[] reference = letters.reference;
        int width = bits;
        int top = width - 1;
        int middle = lanes / 2;
        int lastShift = (lanes - 1) * width;
        long guards = ones << top;
        long values = guards - ones;
        long allLanes = guards | values;
        long laneMask = (1L << top) - 1;
        long matches = ones * matchColumn;
        long mismatchLosses = ones * (matchColumn - mismatchColumn);
        long insertionOpens = ones * insertionOpen | guards;
        long deletionOpens = ones * deletionOpen | guards;
        int newQueryLetter = BandLetters.START + lanes - 2 - middle;
        int newReferenceLetter = BandLetters.START + middle - 1;
        int floor = FINE * dropOff / unit;
        int stepAllowance = (int) Math.round(FINE * allowance / 2 / unit);

        // overAbove and overLeft hold each cell's score minus that of the cell above it, and to its left. inserting and
        // deleting hold what extending a gap through the cell saves over opening one. All start as they would be after
        // a long match.
        long deletionSide = ones & ~(-1L << (middle * width));
        long insertionSide = ones & (-1L << ((middle + 1) * width));
        long middleCell = (long) matchColumn << (middle * width);
        long inserting = insertionSide * insertionOpen;
        long deleting = deletionSide * deletionOpen;
        long overAbove = inserting | middleCell | deletionSide * (matchColumn - deletionOpen);
        long overLeft = deleting | middleCell | insertionSide * (matchColumn - insertionOpen);
        // A cell just outside the band is treated as part of a gap that leaves the middle diagonal.
        long beyondFirst = deletionOpen;
        long beyondLast = (long) insertionOpen << lastShift;

        long queryCodes = 0;
        long referenceCodes = 0;
        for (int lane = 0; lane < lanes; lane++) {
            queryCodes |= (long) query[BandLetters.START + lane - middle - 1] << (lane * width);
            referenceCodes |= (long) reference[BandLetters.START + middle - lane - 1] << (lane * width);
        }

        int row = 0;
        int step = 0;
        int score = 0;
        long best = 0;
        // tilt is the score at the band's last cell minus that at its first, and decides whether the band moves down or
        // right. Using the previous step's tilt lets the CPU overlap two steps.
        int tilt = matchColumn - firstInserted - firstDeleted + 2 * (firstDeleted - deletionOpen);
        int steering = 0;
        while (row < letters.queryLength && step - row < letters.referenceLength && score >= (best >> 32) - floor) {
            int down = -steering >> 31;
            steering = tilt + (firstInserted ^ down) - down;
            int downShift = width & down;
            int rightShift = width - downShift;
            row -= down;
            step++;
            queryCodes = (queryCodes >>> downShift) | ((long) query[row + newQueryLetter] << lastShift);
            referenceCodes = ((referenceCodes << rightShift) | reference[step - row + newReferenceLetter]) & allLanes;
            long column =
                    matches - (mismatchLosses & valuesUnder(((queryCodes ^ referenceCodes) + values) & guards, top));

            long left = (overAbove >>> downShift) | (beyondLast & down);
            long above = ((overLeft << rightShift) & values) | (beyondFirst & ~down);
            long deletion = left + (deleting >>> downShift);
            long insertion = above + ((inserting << rightShift) & values);

            long cell = insertion + excess(column | guards, insertion, guards, top);
            cell = deletion + excess(cell | guards, deletion, guards, top);

            overAbove = cell - above;
            overLeft = cell - left;
            inserting = excess(insertionOpens, cell - insertion, guards, top);
            deleting = excess(deletionOpens, cell - deletion, guards, top);
            overInsertion[step] = (cell - insertion) | ((guards - (cell - column)) & guards);
            overDeletion[step] = cell - deletion;
            middleRows[step] = row;

            long gains = overLeft ^ ((overLeft ^ overAbove) & down);
            tilt += (int) ((gains >>> lastShift) - (gains & laneMask));
            int gain = (int) ((gains >>> (middle * width)) & laneMask)
                    - firstDeleted
                    - ((firstInserted - firstDeleted) & down);
            score += FINE * gain + stepAllowance;
            best = Math.max(best, ((long) score << 32) | step);
        }
        steps = step;
        bestStep = (int) best;
        return score >= (best >> 32) - floor;
    }

    /**
     * Takes a word of packed cells in which some cells have their top (guard) bit set, and returns a mask of those
     * cells' other bits.
     */
    private static long valuesUnder(long setGuards, int top) {
        return setGuards - (setGuards >>> top);
    }

    /**
     * Computes max(first - second, 0) for every cell packed in a word. {@code guarded} is the first operand with each
     * cell's top (guard) bit set.
     */
    private static long excess(long guarded, long second, long guards, int top) {
        long difference = guarded - second;
        return difference & valuesUnder(difference & guards, top);
    }

    /**
     * Writes the last run's CIGAR in reverse, from its best middle cell back to the start. Returns false if the path
     * leaves the band.
     */
    boolean traceBack(BandLetters letters, CigarList backward) {
        backward.clear();
        int row = middleRows[bestStep];
        int column = bestStep - row;
        int guard = 1 << (bits - 1);
        while (true) {
            int matches = letters.matchesBefore(row, column);
            backward.add(Cigar.EQUAL, matches);
            row -= matches;
            column -= matches;
            if (row == 0 || column == 0) {
                backward.add(row == 0 ? Cigar.DELETION : Cigar.INSERTION, row + column);
                return true;
            }
            int lead = lane(overInsertion, row, column);
            if (lead < 0) {
                return false;
            }
            int length = 1;
            if (lead >= guard) {
                backward.add(Cigar.DIFFERENT, length);
                row--;
                column--;
            } else if (lead == 0) {
                while (length < row && (lane(overInsertion, row - length, column) & (guard - 1)) < insertionOpen) {
                    length++;
                }
                backward.add(Cigar.INSERTION, length);
                row -= length;
            } else {
                while (length < column && (lane(overDeletion, row, column - length) & (guard - 1)) < deletionOpen) {
                    length++;
                }
                backward.add(Cigar.DELETION, length);
                column -= length;
            }
        }
    }

    /** Returns the bits stored for a cell, including its guard bit, or -1 if the cell is outside the band. */
    private int lane(long[] words, int row, int column) {
        int lane = row - middleRows[row + column] + lanes / 2;
        return lane < 0 || lane >= lanes ? -1 : (int) (words[row + column] >>> (lane * bits)) & ((1 << bits) - 1);
    }
}
