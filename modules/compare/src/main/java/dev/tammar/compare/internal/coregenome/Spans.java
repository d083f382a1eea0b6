package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.IntArray;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** An immutable, sorted list of disjoint half-open ranges of the reference. Each takes 8 bytes off the heap. */
public final class Spans implements AutoCloseable {
    private final IntArray bounds;

    /** Copies {@code ranges}, which lists start, end, start, end and so on. */
    public Spans(long[] ranges) {
        bounds = IntArray.allocate(ranges.length);
        for (int i = 0; i < ranges.length; i++) {
            bounds.set(i, ranges[i]);
        }
    }

    /** Collects the ranges that {@code source} reports into one array of alternating starts and ends. */
    public static long[] collect(Consumer<BitArray.RunSink> source) {
        LongStream.Builder ranges = LongStream.builder();
        source.accept((start, end) -> ranges.add(start).add(end));
        return ranges.build().toArray();
    }

    public void forEach(BitArray.RunSink sink) {
        for (long i = 0; i < bounds.length(); i += 2) {
            sink.accept(bounds.get(i), bounds.get(i + 1));
        }
    }

    /** Passes to {@code sink} each range of {@code [0, length)} that these ranges do not cover. */
    void forEachGap(long length, BitArray.RunSink sink) {
        for (long i = 0; i <= bounds.length(); i += 2) {
            long start = i == 0 ? 0 : bounds.get(i - 1);
            long end = i == bounds.length() ? length : bounds.get(i);
            if (start < end) {
                sink.accept(start, end);
            }
        }
    }

    /** Passes to {@code sink} the parts of these ranges that lie in {@code [start, end)}. */
    void forEachIn(long start, long end, BitArray.RunSink sink) {
        for (long i = bounds.firstAbove(start, 0, bounds.length()) & ~1L;
                i < bounds.length() && bounds.get(i) < end;
                i += 2) {
            sink.accept(Math.max(start, bounds.get(i)), Math.min(end, bounds.get(i + 1)));
        }
    }

    long countIn(long start, long end) {
        long[] count = {0};
        forEachIn(start, end, (from, to) -> count[0] += to - from);
        return count[0];
    }

    /** Returns the intersection with {@code other}. The caller closes it. */
    Spans within(Spans other) {
        return new Spans(collect(sink -> forEach((start, end) -> other.forEachIn(start, end, sink))));
    }

    /** Counts the positions that are in both these ranges and {@code other}. */
    long countShared(Spans other) {
        long shared = 0;
        for (long here = 0, there = 0; here < bounds.length() && there < other.bounds.length(); ) {
            long end = bounds.get(here + 1);
            long otherEnd = other.bounds.get(there + 1);
            shared += Math.max(0, Math.min(end, otherEnd) - Math.max(bounds.get(here), other.bounds.get(there)));
            here += end <= otherEnd ? 2 : 0;
            there += otherEnd <= end ? 2 : 0;
        }
        return shared;
    }

    long byteSize() {
        return bounds.byteSize();
    }

    @Override
    public void close() {
        bounds.close();
    }
}
