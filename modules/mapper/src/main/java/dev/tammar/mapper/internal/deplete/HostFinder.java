package dev.tammar.mapper.internal.deplete;

import dev.tammar.core.internal.batch.ReadBatch;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells which reads of a batch are the host's. One instance serves one thread.
 *
 * <p>Idea: a few exact windows of each pair are looked up first, which finds most of the host's reads. The other reads
 * are seeded and aligned. Last, {@link ExactStretches} checks every window that the seeds have not already ruled out.
 *
 * <p>A verdict depends only on the read and its mate, and is the same with a compact index as with a full one.
 */
public final class HostFinder {
    /** The places of the first windows to try, as fractions of the way along a read: its middle, then each end. */
    private static final double[] WINDOW_PLACES = {0.5, 0, 1};

    /** Seeding and aligning a host read costs about as much as looking up this many windows. */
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

    /**
     * Returns the numbers of the host's reads, valid until the next call. Both mates of a pair get the same verdict.
     */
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

    /**
     * Looks up a few windows of each read, for as long as that finds enough host reads to save time. It changes no
     * verdict, as the last stage would check these windows too.
     */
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

    /** Looks up one window in each undecided read of the given mate, and returns how many it looked up. */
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
