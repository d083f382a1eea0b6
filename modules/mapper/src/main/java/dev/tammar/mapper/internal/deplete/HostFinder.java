package dev.tammar.mapper.internal.deplete;

import dev.tammar.core.internal.batch.ReadBatch;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells which reads of a batch are the host's. One instance serves one thread.
 *
 * <p>Idea: a few windows of each pair are looked up first, which settles most of the host's reads. The others are seeded
 * and aligned. Last, the promise is checked wherever the seeds have not already ruled out a shared stretch.
 *
 * <p>A verdict depends only on the read and its mate, and is the same for both kinds of index.
 */
public final class HostFinder {
    /** Where in a read the first windows lie: in its middle, and at each end. */
    private static final double[] WINDOW_PLACES = {0.5, 0, 1};

    /** Seeding and aligning a host read costs as much as this many windows. */
    private static final int TRIES_PER_SETTLED_READ = 20;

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
        trySomeWindows();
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

    /** A short cut that changes no verdict, as the promise covers these windows too. It goes on for as long as it pays. */
    private void trySomeWindows() {
        int left = reads.size();
        for (int attempt = 0; attempt < 2 * WINDOW_PLACES.length; attempt++) {
            boolean ofSecondMates = attempt % 2 == 1;
            int tried = tryWindows(ofSecondMates, WINDOW_PLACES[attempt / 2]);
            int settled = left - (reads.size() - reads.hostReads().cardinality());
            if (TRIES_PER_SETTLED_READ * settled < tried) {
                return;
            }
            left -= settled;
        }
    }

    /** Returns how many windows it tried. */
    private int tryWindows(boolean ofSecondMates, double place) {
        int tried = 0;
        for (int read = 0; read < reads.size(); read++) {
            if ((reads.mate(read) < read) == ofSecondMates && reads.length(read) >= minLength && !reads.isHost(read)) {
                long window = reads.start(read) + (long) (place * (reads.length(read) - minLength));
                stretches.add(read, window, window + minLength);
                tried++;
            }
        }
        stretches.finish();
        return tried;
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
