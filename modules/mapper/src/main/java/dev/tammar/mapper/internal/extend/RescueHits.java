package dev.tammar.mapper.internal.extend;

import java.util.Arrays;

/**
 * Short exact matches of one strand of a read within one stretch of the text, grouped by diagonal. Each is a vote for
 * its diagonal. Instances are reused.
 */
public final class RescueHits {
    private static final int OFFSET_BITS = 31;

    /** Each entry has a diagonal, counted from {@link #lowestDiagonal}, in its high bits and a read offset in its low bits. */
    private long[] hits = new long[16];

    /** Each entry has a diagonal's negated votes in its upper half, and the index of its first hit in its lower half. */
    private long[] byVotes = new long[16];

    private int size;
    private int strand;
    private long from;
    private long to;
    private long lowestDiagonal;

    public void begin(int newStrand, int readLength, long newFrom, long newTo) {
        strand = newStrand;
        from = newFrom;
        to = newTo;
        lowestDiagonal = from - readLength;
        size = 0;
    }

    public void add(int offset, long position) {
        if (size == hits.length) {
            hits = Arrays.copyOf(hits, 2 * size);
            byVotes = new long[hits.length];
        }
        hits[size++] = ((position - offset - lowestDiagonal) << OFFSET_BITS) | offset;
    }

    /** Orders the diagonals, those with the most votes first, and returns their number. */
    int vote() {
        Arrays.sort(hits, 0, size);
        int diagonals = 0;
        for (int first = 0, next = 0; first < size; first = next) {
            while (next < size && hits[next] >>> OFFSET_BITS == hits[first] >>> OFFSET_BITS) {
                next++;
            }
            byVotes[diagonals++] = ((long) (first - next) << Integer.SIZE) | first;
        }
        Arrays.sort(byVotes, 0, diagonals);
        return diagonals;
    }

    /** Returns the read offset of a hit on the diagonal of this rank. Call it after {@link #vote}. */
    int offset(int diagonal) {
        return (int) hits[(int) byVotes[diagonal]] & Integer.MAX_VALUE;
    }

    long position(int diagonal) {
        return lowestDiagonal + (hits[(int) byVotes[diagonal]] >>> OFFSET_BITS) + offset(diagonal);
    }

    int strand() {
        return strand;
    }

    long from() {
        return from;
    }

    long to() {
        return to;
    }
}
