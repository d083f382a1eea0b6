package dev.tammar.io.internal.genes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Collects the exons that are given for one transcript name, in any order. */
final class Exons {
    /** The number given to an exon whose row has no {@code exon_number}. */
    static final int NO_NUMBER = 0;

    // Each exon's start, and a word with its length in the high 32 bits and its exon_number in the low 32.
    private long[] starts = new long[4];
    private long[] sizes = new long[4];
    private int size;

    void add(long start, long end, int number) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            sizes = Arrays.copyOf(sizes, 2 * size);
        }
        starts[size] = start;
        sizes[size++] = ((end - start) << Integer.SIZE) | number;
    }

    /**
     * Returns the exons of each locus of the name, as alternating starts and ends. Exons that touch or overlap are merged.
     * A new locus begins where an exon's number comes again, as where one name stands for tandem copies of a gene.
     */
    List<long[]> loci() {
        List<long[]> loci = new ArrayList<>();
        BitSet numbers = new BitSet();
        long[] bounds = new long[2 * size];
        int count = 0;
        for (int exon : byStart()) {
            int number = (int) sizes[exon];
            if (count == 0 || starts[exon] > bounds[count - 1]) {
                if (number != NO_NUMBER && numbers.get(number)) {
                    loci.add(Arrays.copyOf(bounds, count));
                    numbers.clear();
                    count = 0;
                }
                bounds[count] = bounds[count + 1] = starts[exon];
                count += 2;
            }
            bounds[count - 1] = Math.max(bounds[count - 1], starts[exon] + (sizes[exon] >>> Integer.SIZE));
            numbers.set(number);
        }
        loci.add(Arrays.copyOf(bounds, count));
        return loci;
    }

    private int[] byStart() {
        long[] keys = new long[size];
        Arrays.setAll(keys, exon -> (starts[exon] << (Integer.SIZE - 1)) | exon);
        Arrays.sort(keys);
        int[] order = new int[size];
        Arrays.setAll(order, i -> (int) keys[i] & Integer.MAX_VALUE);
        return order;
    }
}
