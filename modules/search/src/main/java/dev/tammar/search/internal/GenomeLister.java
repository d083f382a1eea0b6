package dev.tammar.search.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.lce.RangeMinimum;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SuffixCursor;
import dev.tammar.index.internal.search.Suffixes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Lists the genomes that have a suffix in an interval of the suffix array. It is thread-safe.
 *
 * <p>Idea: link each rank to the previous rank from the same genome. Within an interval, only a genome's first rank
 * links to outside it, so range minimum queries over the links find each genome once.
 *
 * <p>Cost: O(1) for each genome reported, after O(n) time and 4 bytes a base for the links. The links are built only
 * after reading intervals suffix by suffix has cost as much, so a few queries never pay for them.
 *
 * <p>Source: Muthukrishnan, "Efficient algorithms for document retrieval problems", SODA 2002.
 */
final class GenomeLister implements AutoCloseable {
    /**
     * One range minimum query costs about as much as looking up the genomes of this many suffixes. Smaller intervals
     * are read directly.
     */
    private static final int SUFFIXES_PER_MINIMUM = 16;

    private static final int LINK_BYTES = 5;

    private final Suffixes suffixes;
    private final long[] genomeStarts;
    private final boolean linksFit;
    private final AtomicLong suffixesRead = new AtomicLong();
    private volatile @Nullable RangeMinimum links;

    GenomeLister(Index index, long spareBytes) {
        suffixes = index.suffixes();
        Contigs contigs = index.text().contigs();
        genomeStarts = new long[contigs.genomeCount()];
        Arrays.setAll(genomeStarts, genome -> contigs.start(contigs.firstContig(genome)));
        linksFit = LINK_BYTES * suffixes.length() <= spareBytes;
    }

    int genomeAt(long position) {
        int genome = 0;
        for (int count = genomeStarts.length; count > 1; count -= count / 2) {
            genome += genomeStarts[genome + count / 2] <= position ? count / 2 : 0;
        }
        return genome;
    }

    /**
     * Returns how many suffixes have been looked up one by one in large intervals. Once that reaches the size of the
     * index, the range-minimum structure is worth building.
     */
    long suffixesRead() {
        return suffixesRead.get();
    }

    /** Sets the bit in {@code genomes} of each genome that has a suffix in the interval. */
    void list(long interval, BitSet genomes) {
        if (Interval.size(interval) > SUFFIXES_PER_MINIMUM && linksFit && suffixesRead() >= suffixes.length()) {
            follow(links(), interval, genomes);
        } else {
            read(interval, genomes);
        }
    }

    private void read(long interval, BitSet genomes) {
        int missing = genomeStarts.length - genomes.cardinality();
        long rank = Interval.start(interval);
        for (; rank < Interval.end(interval) && missing > 0; rank++) {
            int genome = genomeAt(suffixes.get(rank));
            missing -= genomes.get(genome) ? 0 : 1;
            genomes.set(genome);
        }
        // Count this work only if range minimum queries would have been faster, as the count decides when to build
        // them.
        if (rank - Interval.start(interval) > (long) SUFFIXES_PER_MINIMUM * (genomeStarts.length - missing)) {
            suffixesRead.addAndGet(rank - Interval.start(interval));
        }
    }

    private void follow(RangeMinimum minima, long interval, BitSet genomes) {
        ArrayDeque<Long> ranges = new ArrayDeque<>(List.of(interval));
        while (!ranges.isEmpty()) {
            long range = ranges.pop();
            if (Interval.size(range) > 0) {
                long rank = minima.leftmostMinimum(Interval.start(range), Interval.end(range));
                if (minima.values().get(rank) <= Interval.start(interval)) {
                    genomes.set(genomeAt(suffixes.get(rank)));
                    ranges.push(Interval.of(Interval.start(range), rank));
                    ranges.push(Interval.of(rank + 1, Interval.end(range)));
                }
            }
        }
    }

    private RangeMinimum links() {
        RangeMinimum made = links;
        return made == null ? makeLinks() : made;
    }

    /**
     * Builds the range-minimum structure over the links. The link of a rank is 1 plus the previous rank from the same
     * genome, or 0 if there is none.
     */
    private synchronized RangeMinimum makeLinks() {
        RangeMinimum made = links;
        if (made == null) {
            IntArray values = IntArray.allocate(suffixes.length());
            long[] last = new long[genomeStarts.length];
            SuffixCursor positions = suffixes.cursor(0, suffixes.length());
            for (long rank = 0; rank < suffixes.length(); rank++) {
                int genome = genomeAt(positions.next());
                values.set(rank, last[genome]);
                last[genome] = rank + 1;
            }
            made = RangeMinimum.of(values, 1);
            links = made;
        }
        return made;
    }

    @Override
    public void close() {
        RangeMinimum made = links;
        if (made != null) {
            made.close();
            made.values().close();
        }
    }
}
