package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;
import java.util.List;

/**
 * Counts, for each genome, the bases that would be shared by all genomes if that one were left out.
 *
 * <p>Idea: a base is shared if some shared string of {@code minLength} bases covers it. So it is enough to track the
 * stretches of the pivot (the indexed genome) at which such strings start and which at most one genome lacks, with that
 * genome.
 */
public final class SoleAbsences implements AutoCloseable {
    private static final long NOBODY = IntArray.MAX_VALUE;

    /**
     * The number of ints for each stretch: the start and end of its string starts, and the one genome that lacks those
     * strings.
     */
    private static final int FIELDS = 3;

    private final int minLength;
    private final long positions;
    private IntArray stretches = IntArray.allocate(64);
    private IntArray previous = IntArray.allocate(64);
    private long size;
    private int genomes;

    public SoleAbsences(PackedText pivot, int minLength) {
        this.minLength = minLength;
        positions = pivot.length();
        try (SharedRanges whole = Pivot.wholeRanges(pivot, minLength)) {
            for (long range = 0; range < whole.size(); range++) {
                append(whole.start(range), endOfStarts(whole, range), NOBODY);
            }
        }
    }

    private long endOfStarts(SharedRanges ranges, long range) {
        return ranges.end(range) - minLength + 1;
    }

    /**
     * Returns whether every string is already missing from two or more genomes, so that further genomes change nothing.
     */
    public boolean isEmpty() {
        return size == 0;
    }

    /**
     * Updates the stretches for the next genome, which contains the strings in {@code held}. Genomes are numbered from
     * 0.
     */
    public void add(SharedRanges held) {
        IntArray old = stretches;
        stretches = previous;
        previous = old;
        long count = size;
        size = 0;
        long range = 0;
        for (long field = 0; field < FIELDS * count; field += FIELDS) {
            long lacking = old.get(field + 2);
            for (long from = old.get(field), end = old.get(field + 1), to; from < end; from = to) {
                while (range < held.size() && endOfStarts(held, range) <= from) {
                    range++;
                }
                long next = range < held.size() ? held.start(range) : end;
                to = Math.min(end, next <= from ? endOfStarts(held, range) : next);
                if (next <= from || lacking == NOBODY) {
                    append(from, to, next <= from ? lacking : genomes);
                }
            }
        }
        genomes++;
    }

    private void append(long from, long to, long lacking) {
        stretches.put(FIELDS * size + 2, lacking);
        stretches.set(FIELDS * size, from);
        stretches.set(FIELDS * size++ + 1, to);
    }

    /**
     * The number of the indexed genome's bases that all genomes share, and for each genome, how many more would be
     * shared without it.
     */
    public record Losses(long sharedBases, List<Long> byGenome) {}

    public Losses losses() {
        long[] lost = new long[genomes];
        long[] countedTo = new long[genomes];
        try (BitArray shared = new BitArray(positions)) {
            for (long field = 0; field < FIELDS * size; field += FIELDS) {
                if (stretches.get(field + 2) == NOBODY) {
                    shared.set(stretches.get(field), stretches.get(field + 1) + minLength - 1);
                }
            }
            for (long field = 0; field < FIELDS * size; field += FIELDS) {
                if (stretches.get(field + 2) != NOBODY) {
                    int genome = (int) stretches.get(field + 2);
                    long from = Math.max(stretches.get(field), countedTo[genome]);
                    countedTo[genome] = stretches.get(field + 1) + minLength - 1;
                    lost[genome] += countedTo[genome] - from - shared.count(from, countedTo[genome]);
                }
            }
            return new Losses(
                    shared.count(0, positions), Arrays.stream(lost).boxed().toList());
        }
    }

    @Override
    public void close() {
        stretches.close();
        previous.close();
    }
}
