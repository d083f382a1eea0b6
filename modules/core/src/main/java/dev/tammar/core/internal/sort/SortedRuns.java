package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.batch.ByteList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Writes sorted runs to a file, and merges them with a priority queue that holds about one block of each run. An entry
 * is stored as its key and its value, or as its key, its record's length and the record.
 */
final class SortedRuns implements AutoCloseable {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int PAIR_BYTES = 2 * Long.BYTES;

    private final RunFile file;
    private final boolean holdsRecords;
    private List<Long> bounds = new ArrayList<>(List.of(0L));

    SortedRuns(RunFile file, boolean holdsRecords) {
        this.file = file;
        this.holdsRecords = holdsRecords;
    }

    boolean isEmpty() {
        return bounds.size() == 1;
    }

    void add(SortedCursor run) {
        while (run.next()) {
            int length = run.record.size();
            ByteList target = file.nextEntry(PAIR_BYTES + length);
            LONGS.set(target.reserve(PAIR_BYTES), target.size(), run.key);
            LONGS.set(target.array(), target.size() + Long.BYTES, holdsRecords ? length : run.value);
            target.setSize(target.size() + PAIR_BYTES);
            target.add(run.record.array(), 0, length);
        }
        bounds.add(file.endRun());
    }

    /**
     * Merges all runs. If there are more than {@code mostRuns}, groups of adjacent runs are first merged into longer
     * ones.
     */
    SortedCursor merge(int mostRuns) {
        while (bounds.size() - 1 > mostRuns) {
            List<Long> shorter = bounds;
            bounds = new ArrayList<>(List.of(shorter.getLast()));
            for (int first = 0; first < shorter.size() - 1; first += mostRuns) {
                add(merge(shorter.subList(first, Math.min(shorter.size(), first + mostRuns + 1))));
            }
        }
        return merge(bounds);
    }

    private SortedCursor merge(List<Long> runBounds) {
        PriorityQueue<Run> heads = new PriorityQueue<>(
                (a, b) -> a.key != b.key ? Long.compareUnsigned(a.key, b.key) : Long.compareUnsigned(a.value, b.value));
        for (int run = 1; run < runBounds.size(); run++) {
            new Run(runBounds.get(run - 1), runBounds.get(run)).offerNext(heads);
        }
        return new SortedCursor() {
            private @Nullable Run current;

            @Override
            public boolean next() {
                if (current != null) {
                    current.offerNext(heads);
                }
                current = heads.poll();
                if (current != null) {
                    key = current.key;
                    value = current.value;
                    record = current.record;
                }
                return current != null;
            }
        };
    }

    @Override
    public void close() {
        file.close();
    }

    private final class Run {
        private final ByteList data = new ByteList();
        private final ByteList record = new ByteList();
        private final long end;
        private long offset;
        private int at;
        private long key;
        private long value;

        Run(long start, long end) {
            this.offset = start;
            this.end = end;
        }

        void offerNext(PriorityQueue<Run> heads) {
            if (at == data.size() && offset == end) {
                return;
            }
            int pair = take(PAIR_BYTES);
            key = (long) LONGS.get(data.array(), pair);
            value = (long) LONGS.get(data.array(), pair + Long.BYTES);
            if (holdsRecords) {
                int from = take((int) value);
                record.clear();
                record.add(data.array(), from, at);
                // Break ties by the run's file offset, so that records with equal keys keep their input order.
                value = end;
            }
            heads.add(this);
        }

        /**
         * Consumes the run's next {@code count} bytes, reading more blocks if needed, and returns their offset in
         * {@code data}.
         */
        private int take(int count) {
            while (data.size() - at < count) {
                System.arraycopy(data.array(), at, data.array(), 0, data.size() - at);
                data.setSize(data.size() - at);
                at = 0;
                offset = file.readBlock(offset, end, data);
            }
            at += count;
            return at - count;
        }
    }
}
