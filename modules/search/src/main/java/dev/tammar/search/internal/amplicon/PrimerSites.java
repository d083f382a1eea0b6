package dev.tammar.search.internal.amplicon;

import java.util.Arrays;

/**
 * A reusable list of primer sites. Each site is one long that packs its position, its primer strand number and its
 * mismatches.
 */
final class PrimerSites {
    private static final int MISMATCH_BITS = 10;

    private long[] sites = new long[64];
    private int size;

    void clear() {
        size = 0;
    }

    /** Adds a site. {@code strand} must be below 2^22, and {@code mismatches} below 2^10. */
    void add(int position, int strand, int mismatches) {
        if (size == sites.length) {
            sites = Arrays.copyOf(sites, 2 * size);
        }
        sites[size++] = ((long) position << Integer.SIZE) | ((long) strand << MISMATCH_BITS) | mismatches;
    }

    /** Sorts the sites by position, and removes duplicates. */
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
