package dev.tammar.mapper.internal.deplete;

import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import java.util.BitSet;

/**
 * The reads of a batch, packed end to end on both strands, and which of them are the host's so far. An instance is reused.
 *
 * <p>Each read is taken on whichever strand sorts first alphabetically, so its reverse complement gets the same
 * verdict.
 */
final class PackedReads {
    final LongQuery letters = new LongQuery();

    private final BitSet ofHost = new BitSet();
    private ReadBatch batch = new ReadBatch();
    private long[] starts = new long[0];

    void set(ReadBatch reads) {
        batch = reads;
        ofHost.clear();
        ByteColumn bases = reads.bases();
        letters.set(bases.array(), 0, bases.start(reads.size()));
        if (starts.length < reads.size()) {
            starts = new long[2 * reads.size()];
        }
        for (int read = 0; read < reads.size(); read++) {
            int length = bases.length(read);
            long start = letters.givenStart(bases.start(read), length);
            long turned = letters.mirror(start + length);
            int same = letters.shared(start, letters, turned, length);
            starts[read] = same < length && letters.code(turned + same) < letters.code(start + same) ? turned : start;
        }
    }

    int size() {
        return batch.size();
    }

    /** Where a read starts in {@link #letters}. */
    long start(int read) {
        return starts[read];
    }

    long end(int read) {
        return starts[read] + length(read);
    }

    int length(int read) {
        return batch.bases().length(read);
    }

    /** The read's mate, or the read itself if it has none. */
    int mate(int read) {
        return batch.startsPair(read) ? read + 1 : batch.isPaired(read) ? read - 1 : read;
    }

    /** Marks a read and its mate as the host's. */
    void markAsHost(int read) {
        ofHost.set(read);
        ofHost.set(mate(read));
    }

    boolean isHost(int read) {
        return ofHost.get(read);
    }

    BitSet hostReads() {
        return ofHost;
    }
}
