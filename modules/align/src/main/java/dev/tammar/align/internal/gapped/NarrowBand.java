package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Follows an alignment through short gaps and any number of errors, with a band that fits one word.
 *
 * <p>Idea: neighbouring cells of the dynamic program differ by little, so a few bits hold each difference, and a word
 * holds an antidiagonal: 16 cells, across 32 diagonals, with the usual scores. The band moves down or right, toward
 * whichever of its ends scores more. It knows only the first piece of the gap cost, and leaves longer gaps to {@link
 * WideBand}.
 *
 * <p>Cost: some 70 word operations an antidiagonal, whatever the errors.
 *
 * <p>Source: Suzuki and Kasahara, "Introducing difference recurrence relations for faster semi-global alignment of long
 * sequences", BMC Bioinformatics 19, 2018, whose lanes are those of a vector register.
 */
final class NarrowBand {
    /** The most letters of either stretch in one run. */
    static final int MAX_LETTERS = 2048;

    /** A step takes as long as so many cells of the wide band. */
    static final int CELLS_PER_STEP = 4;

    /** The running score counts in so many parts of a unit. */
    private static final int FINE = 64;

    // Scores are divided by their greatest common divisor. A difference is stored plus the price of a one-base gap, and
    // a column's score plus that of two, so none is negative.
    private final int unit;
    private final int insertionOpen;
    private final int deletionOpen;
    private final int firstInserted;
    private final int firstDeleted;
    private final int matchColumn;
    private final int mismatchColumn;

    // A lane's highest bit is a guard, which takes carries and borrows. Lane 0 is furthest along the reference.
    private final int bits;
    private final int lanes;
    private final long ones;

    // For each antidiagonal: how far each cell's best score leads the best that ends in an insertion, and in a
    // deletion; and the query bases before the middle lane. The guards of the first mark the cells that end in a
    // column.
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

    /** Scores that are far apart leave a word too few lanes, or make a mismatch dearer than a gap of two bases. */
    boolean suitsScores() {
        return lanes >= Long.BYTES && mismatchColumn >= Math.max(insertionOpen, deletionOpen);
    }

    /** The antidiagonals of the last run. */
    int steps() {
        return steps;
    }

    /** The query bases that the last run passed. */
    int reached() {
        return middleRows[steps];
    }

    /**
     * Runs to the end of either stretch and returns true, unless the score first falls so far below its best.
     *
     * @param allowance what each base adds to that score, so that a slow decline does not stop the run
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

        // Each cell over the one above it, and over the one to its left; and what an insertion or a deletion that
        // passes
        // the cell saves, against one that opens there. They start as a long match leaves them: gaps fall away from the
        // middle.
        long deletionSide = ones & ~(-1L << (middle * width));
        long insertionSide = ones & (-1L << ((middle + 1) * width));
        long middleCell = (long) matchColumn << (middle * width);
        long inserting = insertionSide * insertionOpen;
        long deleting = deletionSide * deletionOpen;
        long overAbove = inserting | middleCell | deletionSide * (matchColumn - deletionOpen);
        long overLeft = deleting | middleCell | insertionSide * (matchColumn - insertionOpen);
        // A cell just outside the band is taken to lie in such a gap too.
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
        // The last lane's score less the first's. Steering by that of the step before keeps it off the critical path.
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

    /** The value bits of the lanes whose guard is set. */
    private static long valuesUnder(long setGuards, int top) {
        return setGuards - (setGuards >>> top);
    }

    /** In each lane, how far the first exceeds the second, or 0. The first has its guards set. */
    private static long excess(long guarded, long second, long guards, int top) {
        long difference = guarded - second;
        return difference & valuesUnder(difference & guards, top);
    }

    /** Lists the edits from the best middle cell of the last run back to the start. False if they leave the band. */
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

    /** A cell's lane with its guard, or -1 if the cell is outside the band. */
    private int lane(long[] words, int row, int column) {
        int lane = row - middleRows[row + column] + lanes / 2;
        return lane < 0 || lane >= lanes ? -1 : (int) (words[row + column] >>> (lane * bits)) & ((1 << bits) - 1);
    }
}
