package dev.tammar.index.internal.file;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.OffHeapArray;
import dev.tammar.core.internal.work.Parallel;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Writes the sections of an index, in pieces from any thread and in any order, and then its header. */
public final class ImageWriter implements AutoCloseable {
    private static final long PIECE_BYTES = 2 * Sizes.MIB;

    /** The destination of the bytes: a file or memory. Several threads write to it at once. */
    public interface Target {
        void write(long offset, MemorySegment bytes);
    }

    private final Target target;
    private final Map<Section, SectionWriter> sections = new EnumMap<>(Section.class);
    private final Queue<IntArray> idleBuffers = new ConcurrentLinkedQueue<>();

    public ImageWriter(Map<Section, Long> sizes, Target target) {
        this.target = target;
        long offset = Header.byteSize(sizes.size());
        for (Map.Entry<Section, Long> size : new EnumMap<>(sizes).entrySet()) {
            boolean hasBlocks = sizes.containsKey(Section.BLOCK_CHECKSUMS) && size.getKey() != Section.BLOCK_CHECKSUMS;
            sections.put(
                    size.getKey(),
                    new SectionWriter(offset, size.getValue(), hasBlocks ? new BlockChecksums(size.getValue()) : null));
            offset += Header.padded(size.getValue());
        }
    }

    /**
     * Returns {@code sizes} with an entry added for the block checksums. A writer given that entry computes them
     * itself.
     */
    public static Map<Section, Long> withBlockChecksums(Map<Section, Long> sizes) {
        Map<Section, Long> all = new EnumMap<>(sizes);
        all.put(
                Section.BLOCK_CHECKSUMS,
                Integer.BYTES
                        * sizes.values().stream()
                                .mapToLong(BlockChecksums::blocksOf)
                                .sum());
        return all;
    }

    /** Returns the length of an index file whose sections have these sizes. */
    public static long fileBytes(Map<Section, Long> sizes) {
        return Header.byteSize(sizes.size())
                + sizes.values().stream().mapToLong(Header::padded).sum();
    }

    /** Writes a whole section. */
    public void write(Section section, OffHeapArray array, int threads) {
        Parallel.forRanges(
                threads,
                array.byteSize(),
                PIECE_BYTES,
                (from, to) -> writerOf(section).write(from, array.segment().asSlice(from, to - from)));
    }

    /** Writes the first {@code count} values to a section of ints, starting at element {@code index}. */
    public void put(Section section, long index, int[] values, int count) {
        IntArray buffer = Objects.requireNonNullElseGet(idleBuffers.poll(), () -> IntArray.allocate(count));
        try {
            buffer.ensureLength(count);
            buffer.copyFrom(0, values, count);
            writerOf(section).write(index * Integer.BYTES, buffer.segment().asSlice(0, (long) count * Integer.BYTES));
        } finally {
            idleBuffers.add(buffer);
        }
    }

    private SectionWriter writerOf(Section section) {
        return Objects.requireNonNull(sections.get(section));
    }

    public void finish(int format, long textLength, int period, boolean namesClash, SourceStamp source) {
        List<Header.Extent> extents = new ArrayList<>();
        long tableBytes = 0;
        // The block checksums are the last section, so they are complete by the time the loop reaches them.
        for (Map.Entry<Section, SectionWriter> section : sections.entrySet()) {
            SectionWriter writer = section.getValue();
            extents.add(writer.finish(section.getKey()));
            if (writer.blocks != null) {
                IntArray checksums = writer.blocks.finish(writer.checksum);
                writerOf(Section.BLOCK_CHECKSUMS).write(tableBytes, checksums.segment());
                tableBytes += checksums.byteSize();
            }
        }
        Header header = new Header(format, textLength, period, namesClash, source, extents);
        target.write(0, MemorySegment.ofBuffer(header.encode()));
    }

    @Override
    public void close() {
        idleBuffers.forEach(IntArray::close);
        sections.values().stream()
                .map(writer -> writer.blocks)
                .filter(Objects::nonNull)
                .forEach(BlockChecksums::close);
    }

    private final class SectionWriter {
        private final long start;
        private final long size;
        private final @Nullable BlockChecksums blocks;
        private int checksum;
        private long written;

        SectionWriter(long start, long size, @Nullable BlockChecksums blocks) {
            this.blocks = blocks;
            this.start = start;
            this.size = size;
        }

        void write(long offset, MemorySegment bytes) {
            if (bytes.byteSize() > 0) {
                target.write(start + offset, bytes);
                if (blocks != null) {
                    blocks.add(offset, bytes);
                }
                add(Checksums.shareOf(bytes, Header.padded(size) - offset - bytes.byteSize()), bytes.byteSize());
            }
        }

        private synchronized void add(int share, long bytes) {
            checksum ^= share;
            written += bytes;
        }

        Header.Extent finish(Section section) {
            if (written != size) {
                throw new IllegalStateException(section + " has " + written + " bytes instead of " + size);
            }
            write(size, MemorySegment.ofArray(new byte[(int) (Header.padded(size) - size)]));
            return new Header.Extent(section.id(), checksum, start, size);
        }
    }
}
