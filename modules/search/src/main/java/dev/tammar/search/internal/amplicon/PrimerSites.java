package dev.tammar.search.internal.amplicon;

import java.util.Arrays;

/** Sites of primers, each a position, the number of a primer's strand and its mismatches in one word. It is reused. */
final class PrimerSites {
    private static final int MISMATCH_BITS = 10;

    private long[] sites = new long[64];
    private int size;

    void clear() {
        size = 0;
    }

    /** The strand is below 2^22, and the mismatches below 2^10. */
    void add(int position, int strand, int mismatches) {
        if (size == sites.length) {
            sites = Arrays.copyOf(sites, 2 * size);
        }
        sites[size++] = ((long) position << Integer.SIZE) | ((long) strand << MISMATCH_BITS) | mismatches;
    }

    /** Puts them in order of position, each once. */
    void sort() {
        Arrays.sort(sites, 0, size);
        int kept = Math.min(size, 1);
        for (int i = 1; i < size; i++) {
            if (sites[i] != sites[kept - 1]) {
                sites[kept++] = sites[i];
            }
        }
        size = kept;
    }

    int size() {
        return size;
    }

    int position(int site) {
        return (int) (sites[site] >>> Integer.SIZE);
    }

    int strand(int site) {
        return (int) sites[site] >>> MISMATCH_BITS;
    }

    int mismatches(int site) {
        return (int) sites[site] & ((1 << MISMATCH_BITS) - 1);
    }
}
