package dev.tammar.mapper.internal.job;

import dev.tammar.core.internal.batch.ReadBatch;
import java.util.Arrays;
import java.util.List;

/**
 * The lengths of the first reads. They are judged by their N50, as a read's cost and worth both grow with its length.
 */
final class ReadLengths {
    /** No short-read sequencer gives a longer read, even with its mates merged. */
    static final int LONGEST_SHORT = 1000;

    /**
     * Reads with an N50 up to this are short reads. Long-read sequencers give few such, and the long-read presets lose
     * many.
     */
    static final int PLAINLY_SHORT = 160;

    /** The length of Illumina's longest reads. */
    private static final int MOST_CYCLES = 301;

    /** A few huge reads among short ones can raise the N50, so one read in this many must also be long. */
    private static final int READS_PER_LONG_READ = 10;

    private final int[] ascending;
    private final int n50;

    ReadLengths(List<ReadBatch> batches) {
        ascending = new int[batches.stream().mapToInt(ReadBatch::size).sum()];
        int count = 0;
        long bases = 0;
        for (ReadBatch batch : batches) {
            for (int read = 0; read < batch.size(); read++) {
                ascending[count++] = batch.bases().length(read);
            }
            bases += batch.bases().bytes().size();
        }
        Arrays.sort(ascending);
        int length = 0;
        for (long inLonger = 0; 2 * inLonger < bases; inLonger += length) {
            length = ascending[--count];
        }
        n50 = length;
    }

    /** Returns the length such that half of all bases are in reads at least as long, or 0 if there are no bases. */
    int n50() {
        return n50;
    }

    boolean areLong() {
        return n50 > LONGEST_SHORT && fromLongest(ascending.length / READS_PER_LONG_READ) > LONGEST_SHORT;
    }

    /**
     * Whether the lengths alone show short reads: the N50 is very low, or it equals the longest read and fits an
     * Illumina run.
     */
    boolean arePlainlyShort() {
        return n50 <= PLAINLY_SHORT || (n50 <= MOST_CYCLES && n50 == fromLongest(0));
    }

    private int fromLongest(int rank) {
        return ascending[ascending.length - 1 - rank];
    }
}
