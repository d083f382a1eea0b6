package dev.tammar.io.internal.sort;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.memory.OffHeapArray;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;

/**
 * As many records as fit in a budget, off the heap.
 *
 * <p>Idea: records stay where they were appended. A least-significant-digit radix sort, which is stable, orders their
 * keys and row numbers, skipping the digits that all keys share.
 */
final class SortBuffer implements AutoCloseable {
    /** An end, and two each of a key and a row. */
    private static final int OVERHEAD_BYTES = 3 * Long.BYTES + 2 * Integer.BYTES;

    private static final int LAST_RECORD_ROOM = 1 << 20;
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private final long budget;
    private final ByteArray bytes;
    private final LongArray ends = LongArray.allocate(16);
    private LongArray keys = LongArray.allocate(16);
    private LongArray spareKeys = LongArray.allocate(16);
    private IntArray rows = IntArray.allocate(16);
    private IntArray spareRows = IntArray.allocate(16);
    private int count;
    private long varyingBits;

    SortBuffer(long budget) {
        this.budget = budget;
        // Pages count only once they are touched, whereas growing would hold two copies.
        this.bytes = ByteArray.allocate(budget + LAST_RECORD_ROOM);
    }

    boolean isFull() {
        return count == Integer.MAX_VALUE || ends.get(count) + (long) OVERHEAD_BYTES * count >= budget;
    }

    void add(long key, byte[] record, int from, int to) {
        long start = ends.get(count);
        bytes.ensureLength(start + to - from);
        MemorySegment.copy(record, from, bytes.segment(), ValueLayout.JAVA_BYTE, start, to - from);
        keys.ensureLength(count + 1L);
        ends.ensureLength(count + 2L);
        keys.set(count, key);
        rows.put(count, count);
        varyingBits |= key ^ keys.get(0);
        ends.set(++count, start + to - from);
    }

    /** Hands over the records in order, and empties the buffer. */
    void drain(RecordReceiver receiver) {
        spareKeys.ensureLength(count);
        spareRows.ensureLength(count);
        for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
            if (digit(varyingBits, shift) != 0) {
                sortByDigit(shift);
            }
        }
        ByteList record = new ByteList();
        MemorySegment segment = bytes.segment();
        for (int i = 0; i < count; i++) {
            long row = rows.get(i);
            long start = ends.get(row);
            int length = (int) (ends.get(row + 1) - start);
            MemorySegment.copy(segment, ValueLayout.JAVA_BYTE, start, record.reserve(length), 0, length);
            receiver.accept(keys.get(i), record.array(), 0, length);
        }
        count = 0;
        varyingBits = 0;
    }

    private void sortByDigit(int shift) {
        int[] next = new int[DIGIT_MASK + 2];
        for (int i = 0; i < count; i++) {
            next[digit(keys.get(i), shift) + 1]++;
        }
        for (int digit = 0; digit < DIGIT_MASK; digit++) {
            next[digit + 1] += next[digit];
        }
        for (int i = 0; i < count; i++) {
            long key = keys.get(i);
            int place = next[digit(key, shift)]++;
            spareKeys.set(place, key);
            spareRows.set(place, rows.get(i));
        }
        LongArray sortedKeys = spareKeys;
        spareKeys = keys;
        keys = sortedKeys;
        IntArray sortedRows = spareRows;
        spareRows = rows;
        rows = sortedRows;
    }

    private static int digit(long key, int shift) {
        return (int) (key >>> shift) & DIGIT_MASK;
    }

    @Override
    public void close() {
        List.of(bytes, ends, keys, spareKeys, rows, spareRows).forEach(OffHeapArray::close);
    }
}
