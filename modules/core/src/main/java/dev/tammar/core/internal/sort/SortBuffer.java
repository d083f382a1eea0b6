package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.memory.OffHeapArray;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;

/**
 * The in-memory part of an {@link ExternalSorter}: holds and sorts as many entries as fit in a memory budget.
 *
 * <p>Idea: a stable least-significant-digit radix sort orders pairs of longs, and skips digits that are the same in all
 * entries. Byte records are never moved: the sort orders pairs of a record's key and its offset.
 */
final class SortBuffer implements AutoCloseable {
    /** The memory for one entry: a pair of longs, and room for a copy of it during the radix sort. */
    private static final int ENTRY_BYTES = 4 * Long.BYTES;

    private static final int LAST_RECORD_ROOM = 1 << 20;
    private static final int MAX_DIGIT_BITS = 11;

    private final long budget;
    final boolean holdsRecords;
    private final ByteArray records;
    private final int[] next = new int[(1 << MAX_DIGIT_BITS) + 1];
    private LongArray pairs = LongArray.allocate(1 << 12);
    private LongArray spare = LongArray.allocate(1 << 12);
    private long words;
    private long recordBytes;
    private long varyingKeyBits;
    private long varyingValueBits;

    SortBuffer(long budget, boolean holdsRecords) {
        this.budget = budget;
        this.holdsRecords = holdsRecords;
        // Allocate the whole budget now. Untouched pages cost nothing, whereas growing later would hold two copies.
        records = ByteArray.allocate(holdsRecords ? budget + LAST_RECORD_ROOM : 0);
    }

    boolean isFull() {
        return words / 2 == Integer.MAX_VALUE || recordBytes + ENTRY_BYTES * (words / 2) >= budget;
    }

    void add(long key, long value) {
        pairs.ensureLength(words + 2);
        pairs.set(words++, key);
        pairs.set(words++, value);
        varyingKeyBits |= key ^ pairs.get(0);
        varyingValueBits |= value ^ pairs.get(1);
    }

    void add(long key, byte[] record, int from, int to) {
        long start = recordBytes + Integer.BYTES;
        records.ensureLength(start + to - from);
        records.segment().set(ValueLayout.JAVA_INT_UNALIGNED, recordBytes, to - from);
        MemorySegment.copy(record, from, records.segment(), ValueLayout.JAVA_BYTE, start, to - from);
        add(key, start);
        recordBytes = start + to - from;
    }

    void clear() {
        words = recordBytes = varyingKeyBits = varyingValueBits = 0;
    }

    SortedCursor sorted() {
        spare.ensureLength(words);
        // For records the value is an offset, which already ascends, so only the keys need sorting.
        sortByWord(1, holdsRecords ? 0 : varyingValueBits);
        sortByWord(0, varyingKeyBits);
        MemorySegment bytes = records.segment();
        return new SortedCursor() {
            private long word;

            @Override
            public boolean next() {
                if (word == words) {
                    return false;
                }
                key = pairs.get(word++);
                value = pairs.get(word++);
                if (holdsRecords) {
                    int length = bytes.get(ValueLayout.JAVA_INT_UNALIGNED, value - Integer.BYTES);
                    record.clear();
                    MemorySegment.copy(bytes, ValueLayout.JAVA_BYTE, value, record.reserve(length), 0, length);
                    record.setSize(length);
                }
                return true;
            }
        };
    }

    /**
     * Radix-sorts the pairs by key ({@code column} 0) or value (1). Small inputs use narrow digits, so that the table
     * of counts is never larger than the input.
     */
    private void sortByWord(int column, long varyingBits) {
        int bits = Math.clamp(63 - Long.numberOfLeadingZeros(words), 1, MAX_DIGIT_BITS);
        for (long left = varyingBits; left != 0; ) {
            int shift = Long.numberOfTrailingZeros(left);
            sortByDigit(column, shift, (1 << bits) - 1);
            left &= -1L << bits << shift;
        }
    }

    private void sortByDigit(int column, int shift, int mask) {
        LongArray source = pairs;
        LongArray target = spare;
        Arrays.fill(next, 0, mask + 2, 0);
        for (long word = 0; word < words; word += 2) {
            next[((int) (source.get(word + column) >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            next[digit + 1] += next[digit];
        }
        for (long word = 0; word < words; word += 2) {
            long to = 2L * next[(int) (source.get(word + column) >>> shift) & mask]++;
            target.set(to, source.get(word));
            target.set(to + 1, source.get(word + 1));
        }
        pairs = target;
        spare = source;
    }

    @Override
    public void close() {
        List.of(records, pairs, spare).forEach(OffHeapArray::close);
    }
}
