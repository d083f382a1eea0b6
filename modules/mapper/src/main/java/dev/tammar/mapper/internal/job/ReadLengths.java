package dev.tammar.mapper.internal.job;

import dev.tammar.core.internal.batch.ReadBatch;
import java.util.Arrays;
import java.util.List;

/** The lengths of the first reads. A read weighs as many bases as it has, as its cost and its worth both follow those. */
final class ReadLengths {
    /** No short-read sequencer gives more bases, even with its mates merged. */
    static final int LONGEST_SHORT = 1000;

    /** Long-read sequencers give little that is this short, and the long-read presets lose much of it. */
    static final int PLAINLY_SHORT = 160;

    /** Illumina's longest run. */
    private static final int MOST_CYCLES = 301;

    /** A few giants among short reads may hold most of the bases, so one read in ten must be long too. */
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

    /** Half of the bases are in reads of this length or more. It is 0 if there are none. */
    int n50() {
        return n50;
    }

    boolean areLong() {
        return n50 > LONGEST_SHORT && fromLongest(ascending.length / READS_PER_LONG_READ) > LONGEST_SHORT;
    }

    /** Whether the length alone shows a short-read sequencer: most reads are very short, or all have its full cycles. */
    boolean arePlainlyShort() {
        return n50 <= PLAINLY_SHORT || (n50 <= MOST_CYCLES && n50 == fromLongest(0));
    }

    private int fromLongest(int rank) {
        return ascending[ascending.length - 1 - rank];
    }
}
