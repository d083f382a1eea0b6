package dev.tammar.io.internal.sort;

import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.bgzf.BgzfWriter;
import dev.tammar.io.internal.bgzf.BlockInflater;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Sorted runs, compressed, one after another in a single temporary file.
 *
 * <p>The file loses its name as it is opened, so it is gone however the process ends, and any number of runs take one
 * descriptor. Each record is stored after its key and its length.
 */
final class SpillFile implements AutoCloseable {
    private static final int LEVEL = 1;
    private static final int PREFIX_BYTES = Long.BYTES + Integer.BYTES;

    private final String name;
    private final FileChannel channel;
    private final BgzfWriter writer;
    private final List<Run> runs = new ArrayList<>();
    private final BlockInflater inflater = new BlockInflater();
    private final byte[] block = new byte[Bgzf.MAX_BLOCK_BYTES];
    private long size;

    SpillFile(Path folder, int threads) {
        name = folder + " (the folder for sorting; --tmp names another)";
        Path path = folder.resolve(
                ".tammar-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".sort");
        try {
            channel = FileChannel.open(
                    path,
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw Failures.writing(name, e);
        }
        writer = new BgzfWriter(LEVEL, threads, (_, blocks) -> append(blocks));
    }

    boolean isEmpty() {
        return runs.isEmpty();
    }

    /** Drains the buffer into a new run. */
    void addRun(SortBuffer buffer) {
        long start = size;
        buffer.drain((key, record, from, to) -> {
            ByteList target = writer.nextRecord(PREFIX_BYTES + to - from);
            Words.addLong(target, key);
            Words.addInt(target, to - from);
            target.add(record, from, to);
        });
        writer.flush();
        runs.add(new Run(start, size));
    }

    private void append(ByteList blocks) {
        try {
            for (ByteBuffer bytes = ByteBuffer.wrap(blocks.array(), 0, blocks.size()); bytes.hasRemaining(); ) {
                size += channel.write(bytes, size);
            }
        } catch (IOException e) {
            throw Failures.writing(name, e);
        }
    }

    /** Merges the runs, holding about a block of each. Of equal keys, that of the earlier run comes first. */
    void merge(RecordReceiver receiver) {
        PriorityQueue<Run> heads = new PriorityQueue<>(
                Comparator.comparingLong((Run run) -> run.key).thenComparingLong(run -> run.position));
        try {
            for (Run run : runs) {
                if (run.advance()) {
                    heads.add(run);
                }
            }
            for (Run run = heads.poll(); run != null; run = heads.poll()) {
                receiver.accept(run.key, run.data.array(), run.recordStart, run.recordEnd);
                if (run.advance()) {
                    heads.add(run);
                }
            }
        } catch (IOException e) {
            throw Failures.reading(name, e);
        }
    }

    @Override
    public void close() {
        try (writer) {
            channel.close();
        } catch (IOException e) {
            throw Failures.writing(name, e);
        }
    }

    private final class Run {
        private final ByteList data = new ByteList();
        private final long end;

        /** The next block's place in the file, which also orders the runs. */
        private long position;

        private long key;
        private int recordStart;
        private int recordEnd;

        Run(long start, long end) {
            this.position = start;
            this.end = end;
        }

        boolean advance() throws IOException {
            if (recordEnd == data.size() && position == end) {
                return false;
            }
            require(PREFIX_BYTES);
            key = Words.getLong(data.array(), recordEnd);
            int length = Words.getInt(data.array(), recordEnd + Long.BYTES);
            require(PREFIX_BYTES + length);
            recordStart = recordEnd + PREFIX_BYTES;
            recordEnd = recordStart + length;
            return true;
        }

        /** Inflates blocks until so many bytes follow the last record. */
        private void require(int count) throws IOException {
            while (data.size() - recordEnd < count) {
                System.arraycopy(data.array(), recordEnd, data.array(), 0, data.size() - recordEnd);
                data.setSize(data.size() - recordEnd);
                recordEnd = 0;
                read(Bgzf.HEADER_BYTES);
                int blockSize = Bgzf.sizeAt(block, 0);
                read(blockSize);
                position += blockSize;
                if (!inflater.inflate(block, 0, blockSize, data)) {
                    throw new IOException("a temporary file was damaged; check the disk");
                }
            }
        }

        private void read(int count) throws IOException {
            for (ByteBuffer bytes = ByteBuffer.wrap(block, 0, count); bytes.hasRemaining(); ) {
                if (channel.read(bytes, position + bytes.position()) < 0) {
                    throw new EOFException("a temporary file was cut short; check the disk");
                }
            }
        }
    }
}
