package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.work.Workspace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of pairs of unsigned words, by key and then by value, in bounded memory.
 *
 * <p>Idea: a full buffer is sorted and written to a temporary file as one run, and the runs are merged as they are read.
 */
public final class PairSorter implements AutoCloseable {
    static final int RUN_PAIRS = 1 << 20;
    private static final int PAIR_BYTES = 2 * Long.BYTES;
    private static final int BLOCK_PAIRS = 1 << 10;

    private final Path folder;
    private final int runPairs;
    private long[] pairs = new long[64];
    private long[] spare = new long[0];
    private int words;
    private int spilledRuns;
    private @Nullable ScratchFile file;

    /** The pairs in order. Call {@link #next} before reading each. */
    public interface Cursor {
        boolean next();

        long key();

        long value();
    }

    public PairSorter(Workspace workspace) {
        this(workspace.temporaryFolder(), RUN_PAIRS);
    }

    PairSorter(Path folder, int runPairs) {
        this.folder = folder;
        this.runPairs = runPairs;
    }

    public void add(long key, long value) {
        if (words == 2 * runPairs) {
            spill();
        } else if (words == pairs.length) {
            pairs = Arrays.copyOf(pairs, Math.min(4 * words, 2 * runPairs));
        }
        pairs[words++] = key;
        pairs[words++] = value;
    }

    public void clear() {
        words = 0;
        spilledRuns = 0;
    }

    /** The cursor is valid until the next change. */
    public Cursor sorted() {
        sortBuffer();
        Run held = new Run(pairs, words, 0, 0);
        return spilledRuns == 0 ? held : new Merge(held);
    }

    private static int compare(long key, long value, long otherKey, long otherValue) {
        return key != otherKey ? Long.compareUnsigned(key, otherKey) : Long.compareUnsigned(value, otherValue);
    }

    private void sortBuffer() {
        if (spare.length < words) {
            spare = new long[pairs.length];
        }
        for (int width = 2; width < words; width *= 2) {
            for (int from = 0; from < words; from += 2 * width) {
                merge(pairs, spare, from, Math.min(from + width, words), Math.min(from + 2 * width, words));
            }
            long[] merged = spare;
            spare = pairs;
            pairs = merged;
        }
    }

    private static void merge(long[] source, long[] target, int from, int middle, int to) {
        int left = from;
        int right = middle;
        int at = from;
        for (; left < middle && right < to; at += 2) {
            int step = compare(source[left], source[left + 1], source[right], source[right + 1]) <= 0 ? 2 : 0;
            int taken = step == 0 ? right : left;
            target[at] = source[taken];
            target[at + 1] = source[taken + 1];
            left += step;
            right += 2 - step;
        }
        System.arraycopy(source, left < middle ? left : right, target, at, to - at);
    }

    private void spill() {
        sortBuffer();
        if (file == null) {
            file = new ScratchFile(folder);
        }
        ByteBuffer block = newBlock();
        for (int from = 0; from < words; from += 2 * BLOCK_PAIRS) {
            int count = Math.min(2 * BLOCK_PAIRS, words - from);
            block.clear().limit(count * Long.BYTES).asLongBuffer().put(pairs, from, count);
            file.write(((long) spilledRuns * runPairs + from / 2) * PAIR_BYTES, block);
        }
        spilledRuns++;
        words = 0;
    }

    private static ByteBuffer newBlock() {
        return ByteBuffer.allocate(BLOCK_PAIRS * PAIR_BYTES).order(ByteOrder.nativeOrder());
    }

    /** Sorted pairs: some in a buffer, and the rest in a range of the file. */
    private final class Run implements Cursor {
        private final long[] buffer;
        private final long endOffset;
        private int limit;
        private int at = -2;
        private long offset;

        Run(long[] buffer, int limit, long offset, long endOffset) {
            this.buffer = buffer;
            this.limit = limit;
            this.offset = offset;
            this.endOffset = endOffset;
        }

        @Override
        public boolean next() {
            at += 2;
            if (at >= limit && offset < endOffset) {
                refill();
            }
            return at < limit;
        }

        private void refill() {
            ByteBuffer block = newBlock();
            block.limit((int) Math.min(block.capacity(), endOffset - offset));
            offset += Objects.requireNonNull(file).read(offset, block);
            limit = block.limit() / Long.BYTES;
            at = 0;
            block.flip().asLongBuffer().get(buffer, 0, limit);
        }

        @Override
        public long key() {
            return buffer[at];
        }

        @Override
        public long value() {
            return buffer[at + 1];
        }
    }

    private final class Merge implements Cursor {
        private final PriorityQueue<Run> waiting =
                new PriorityQueue<>((a, b) -> compare(a.key(), a.value(), b.key(), b.value()));
        private Run current;

        Merge(Run held) {
            current = held;
            long runBytes = (long) runPairs * PAIR_BYTES;
            for (int number = 0; number < spilledRuns; number++) {
                Run run = new Run(new long[2 * BLOCK_PAIRS], 0, number * runBytes, (number + 1) * runBytes);
                run.next();
                waiting.add(run);
            }
        }

        @Override
        public boolean next() {
            if (current.next()) {
                waiting.add(current);
            }
            if (waiting.isEmpty()) {
                return false;
            }
            current = waiting.remove();
            return true;
        }

        @Override
        public long key() {
            return current.key();
        }

        @Override
        public long value() {
            return current.value();
        }
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
