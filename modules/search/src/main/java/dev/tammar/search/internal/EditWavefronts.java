package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.core.internal.batch.Cigar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Aligns a pattern's free part with the text by edit distance, on a band of diagonals. A diagonal is named by the origin
 * that the pattern has on it.
 *
 * <p>Idea: wave e holds, for each diagonal, the furthest offset that e edits reach. It follows from the wave before by
 * one edit and one kangaroo jump.
 *
 * <p>Cost: O(k (k + w)) jumps for w diagonals, whatever the pattern's length. For a large k only every √k-th wave is
 * kept, and a traceback computes those between again.
 *
 * <p>Source: Landau and Vishkin, "Fast parallel and serial approximate string matching", J. Algorithms 10(2), 1989.
 */
final class EditWavefronts {
    private static final int UNREACHED = Integer.MIN_VALUE / 2;

    private final Extender extender;
    private final int keptWaves;
    private final List<int[]> rows = new ArrayList<>();
    private int[] elements = new int[16];
    private int elementCount;
    private Pattern pattern = new Pattern(Pam.NONE, false);

    /** The diagonal of each wave's first entry. */
    private long base;

    private long firstSource;
    private int width;
    private int period;

    EditWavefronts(Extender extender, int keptWaves) {
        this.extender = extender;
        this.keptWaves = keptWaves;
    }

    /** Aligns from any of a range of source diagonals, to each diagonal from {@code from} to before {@code to}. */
    void run(Pattern wanted, long lowestSource, long highestSource, long from, long to, int[] distances) {
        pattern = wanted;
        int k = wanted.k;
        firstSource = lowestSource;
        base = from - k;
        width = (int) (to - from) + 2 * k;
        period = k < keptWaves ? k + 1 : Math.max(keptWaves, (int) Math.sqrt(k));
        Arrays.fill(distances, 0, (int) (to - from), k + 1);
        int[] first = wave(0);
        for (int i = 0; i < width; i++) {
            first[i] = base + i >= lowestSource && base + i <= highestSource ? slide(i, wanted.freeFrom) : UNREACHED;
        }
        noteArrivals(0, distances);
        for (int edits = 1; edits <= k; edits++) {
            advance(edits, edits, width - edits);
            noteArrivals(edits, distances);
        }
    }

    private void noteArrivals(int edits, int[] distances) {
        int[] wave = wave(edits);
        int k = pattern.k;
        for (int i = 0; i < width - 2 * k; i++) {
            distances[i] = wave[k + i] == pattern.freeTo ? Math.min(distances[i], edits) : distances[i];
        }
    }

    private void advance(int edits, int from, int to) {
        int[] before = wave(edits - 1);
        int[] wave = wave(edits);
        for (int i = from; i < to; i++) {
            wave[i] = slide(i, afterEdit(before, i));
        }
    }

    /** The furthest offset on a diagonal that one more edit reaches. */
    private static int afterEdit(int[] before, int index) {
        return Math.max(Math.max(before[index], before[index + 1]) + 1, before[index - 1]);
    }

    private int slide(int index, int offset) {
        if (offset < 0 || offset >= pattern.freeTo) {
            return Math.min(offset, pattern.freeTo);
        }
        return Math.min(pattern.freeTo, offset + extender.between(offset, base + index + offset));
    }

    /** The waves between two checkpoints share their rows with those between any other two. */
    private int[] wave(int edits) {
        int row = edits < period ? edits : edits % period == 0 ? period - 1 + edits / period : edits % period;
        while (rows.size() <= row) {
            rows.add(new int[0]);
        }
        if (rows.get(row).length < width) {
            rows.set(row, new int[width]);
        }
        return rows.get(row);
    }

    /**
     * The CIGAR of the site whose alignment arrived on a diagonal with so many edits. It has no gap if none is needed,
     * and otherwise has each as far left as it goes.
     */
    int[] trace(long diagonal, int distance) {
        elementCount = 0;
        add(Cigar.MATCH, pattern.siteTo - pattern.freeTo);
        int index = (int) (diagonal - base);
        int offset = pattern.freeTo;
        for (int edits = distance; edits > 0; edits--) {
            if (period <= pattern.k && (edits == distance || edits % period == 0)) {
                recompute(edits - 1, index);
            }
            int[] before = wave(edits - 1);
            int end = offset;
            // The jump forward has shown that all matches from there on.
            offset = Math.min(offset, afterEdit(before, index));
            while (hasPairBefore(index, offset) && extender.matches(offset - 1, base + index + offset - 1)) {
                offset--;
            }
            add(Cigar.MATCH, end - offset);
            if (hasPairBefore(index, offset) && before[index] >= offset - 1) {
                add(Cigar.MATCH, 1);
                offset--;
            } else if (offset > pattern.freeFrom && before[index + 1] >= offset - 1) {
                add(Cigar.INSERTION, 1);
                offset--;
                index++;
            } else {
                add(Cigar.DELETION, 1);
                index--;
            }
        }
        add(Cigar.MATCH, offset - pattern.siteFrom);
        int[] cigar = new int[elementCount];
        Arrays.setAll(cigar, i -> elements[elementCount - 1 - i]);
        return cigar;
    }

    private boolean hasPairBefore(int index, int offset) {
        return offset > pattern.freeFrom && base + index + offset > firstSource + pattern.freeFrom;
    }

    /** Restores the waves from the last checkpoint up to one, as far as a traceback from a diagonal can stray. */
    private void recompute(int last, int index) {
        for (int edits = last - last % period + 1; edits <= last; edits++) {
            int stray = last - edits + 1;
            advance(edits, index - stray, index + stray + 1);
        }
    }

    private void add(int operation, int length) {
        if (elementCount > 0 && Cigar.operation(elements[elementCount - 1]) == operation) {
            elements[elementCount - 1] += Cigar.element(0, length);
        } else if (length > 0) {
            if (elementCount == elements.length) {
                elements = Arrays.copyOf(elements, 2 * elementCount);
            }
            elements[elementCount++] = Cigar.element(operation, length);
        }
    }
}
