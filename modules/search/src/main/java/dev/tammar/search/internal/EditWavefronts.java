package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.core.internal.batch.Cigar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Aligns a pattern to the genome by edit distance, within a band of diagonals. The PAM and the exact 3' end are left
 * out. A diagonal is identified by the genome position of the pattern's first letter on it.
 *
 * <p>Idea: wave e holds, for each diagonal, the furthest pattern offset that e edits can reach. It follows from the
 * previous wave by one edit and one kangaroo jump, which skips the run of matching bases after it.
 *
 * <p>Cost: O(k (k + w)) jumps for w diagonals, whatever the pattern's length. For a large k only every √k-th wave is
 * kept, and the traceback recomputes the others.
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

    /** The diagonal at index 0 of each wavefront array. */
    private long base;

    private long firstSource;
    private int width;
    private int period;

    EditWavefronts(Extender extender, int keptWaves) {
        this.extender = extender;
        this.keptWaves = keptWaves;
    }

    /**
     * Computes the edit distance of the best alignment that ends on each diagonal in {@code [from, to)}, and stores it
     * in {@code distances} (k + 1 if it exceeds k). Alignments may start on any diagonal from {@code lowestSource} to
     * {@code highestSource}.
     */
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

    /**
     * Returns the furthest pattern offset that one more edit can reach on diagonal {@code index}. {@code before} has
     * the furthest offset on each diagonal without that edit.
     */
    private static int afterEdit(int[] before, int index) {
        return Math.max(Math.max(before[index], before[index + 1]) + 1, before[index - 1]);
    }

    private int slide(int index, int offset) {
        if (offset < 0 || offset >= pattern.freeTo) {
            return Math.min(offset, pattern.freeTo);
        }
        return Math.min(pattern.freeTo, offset + extender.between(offset, base + index + offset));
    }

    /**
     * Returns the wavefront for this number of edits: the furthest pattern offset on each diagonal. To save memory only
     * every {@link #period}-th wavefront has an array of its own, and those in between reuse one set of arrays.
     */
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
     * Traces back the alignment that ends on {@code diagonal} with {@code distance} edits, and returns its CIGAR. It
     * uses no gap unless one is needed, and left-aligns each gap.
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
            // The forward pass has already shown that all bases match from this offset to "end".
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

    /**
     * Recomputes the wavefronts that were not kept, from the last stored one up to that for {@code last} edits. It
     * covers only the diagonals that a traceback from {@code index} can reach.
     */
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
