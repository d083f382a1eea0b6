package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.work.Workspace;

/**
 * The union of very many ranges, which arrive one genome at a time. It holds one bit for each position of the current
 * genome.
 */
final class CoveredRanges implements AutoCloseable {
    private final IntervalUnion earlier;
    private final BitArray bits = new BitArray(0);
    private long origin;

    // Most ranges overlap the previous one, so they are merged here before any bits are set.
    private long pendingStart;
    private long pendingEnd;

    CoveredRanges(Workspace workspace) {
        earlier = new IntervalUnion(workspace);
    }

    /** Announces a new genome: all later ranges start at or after {@code position}. */
    void moveTo(long position) {
        if (position != origin) {
            flush();
            origin = position;
        }
    }

    void add(long start, long end) {
        if (start > pendingEnd || end < pendingStart) {
            markPending();
        }
        pendingStart = pendingStart == pendingEnd ? start : Math.min(pendingStart, start);
        pendingEnd = Math.max(pendingEnd, end);
    }

    private void markPending() {
        if (pendingStart < pendingEnd) {
            bits.ensureLength(pendingEnd - origin);
            bits.set(pendingStart - origin, pendingEnd - origin);
        }
        pendingStart = pendingEnd = 0;
    }

    private void flush() {
        markPending();
        bits.forEachRun((from, to) -> earlier.add(origin + from, origin + to));
        bits.clear(0, bits.length());
    }

    void replay(IntervalUnion.Sink sink) {
        flush();
        earlier.replay(sink);
    }

    @Override
    public void close() {
        earlier.close();
        bits.close();
    }
}
