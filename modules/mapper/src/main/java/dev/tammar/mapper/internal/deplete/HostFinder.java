package dev.tammar.mapper.internal.deplete;

import dev.tammar.core.internal.batch.ReadBatch;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells which reads of a batch are the host's. One instance serves one thread.
 *
 * <p>Idea: one window of each pair is looked up first, which settles most of the host's reads. The others are seeded
 * and aligned. Last, the promise is checked wherever the seeds have not already ruled out a shared stretch.
 *
 * <p>A verdict depends only on the read and its mate, and is the same for both kinds of index.
 */
public final class HostFinder {
    private final PackedReads reads = new PackedReads();
    private final int minLength;
    private final ExactStretches stretches;
    private final NoisyMatches alignments;
    private final @Nullable ExactStretches acrossOrigins;

    public HostFinder(Host host) {
        minLength = host.minLength;
        stretches = new ExactStretches(reads, host.index, minLength);
        alignments = new NoisyMatches(reads, host.index);
        acrossOrigins = host.origins == null ? null : new ExactStretches(reads, host.origins, minLength);
    }

    /** The numbers of the host's reads, until the next call. Mates go together. */
    public BitSet find(ReadBatch batch) {
        reads.set(batch);
        tryOneWindow();
        alignments.run();
        tryUnrefutedWindows();
        if (acrossOrigins != null) {
            for (int read = 0; read < reads.size(); read++) {
                acrossOrigins.add(read, reads.start(read), reads.end(read));
            }
            acrossOrigins.finish();
        }
        return reads.hostReads();
    }

    private void tryOneWindow() {
        for (int read = 0; read < reads.size(); read++) {
            if (reads.mate(read) >= read && reads.length(read) >= minLength) {
                long middle = reads.start(read) + (reads.length(read) - minLength) / 2;
                stretches.add(read, middle, middle + minLength);
            }
        }
        stretches.finish();
    }

    private void tryUnrefutedWindows() {
        for (int read = 0; read < reads.size(); read++) {
            if (!reads.isHost(read)) {
                alignments.addUnrefuted(read, stretches);
            }
        }
        stretches.finish();
    }
}
