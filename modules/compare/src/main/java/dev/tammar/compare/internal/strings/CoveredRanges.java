package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.work.Workspace;

/** The union of very many ranges that come a genome at a time. It holds a bit a position of one genome. */
final class CoveredRanges implements AutoCloseable {
    private final IntervalUnion earlier;
    private final BitArray bits = new BitArray(0);
    private long origin;

    // Ranges mostly overlap the one before, and are joined before they cost any bits.
    private long pendingStart;
    private long pendingEnd;

    CoveredRanges(Workspace workspace) {
        earlier = new IntervalUnion(workspace);
    }

    /** The ranges that follow start at this position or after it. */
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
