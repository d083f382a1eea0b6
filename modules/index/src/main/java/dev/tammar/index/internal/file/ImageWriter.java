package dev.tammar.index.internal.file;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.OffHeapArray;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;

/** Writes the sections of an index, in any order and piece by piece, and then its header. Sections may have a thread each. */
public final class ImageWriter implements AutoCloseable {
    /** Writes that fill whole huge pages let the system cache, and later map, the file in them. */
    private static final long PAGE_BYTES = 2 * Sizes.MIB;

    private static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    /** Where the bytes go. */
    public interface Target {
        void write(long offset, MemorySegment bytes);
    }

    private final Target target;
    private final Map<Section, SectionWriter> sections = new EnumMap<>(Section.class);

    public ImageWriter(Map<Section, Long> sizes, Target target) {
        this.target = target;
        long offset = Header.byteSize(sizes.size());
        for (Map.Entry<Section, Long> size : new EnumMap<>(sizes).entrySet()) {
            sections.put(size.getKey(), new SectionWriter(offset, size.getValue()));
            offset += Header.padded(size.getValue());
        }
    }

    /** The length of a file whose sections have these sizes. */
    public static long fileBytes(Map<Section, Long> sizes) {
        return Header.byteSize(sizes.size())
                + sizes.values().stream().mapToLong(Header::padded).sum();
    }

    /** Writes a whole section. */
    public void write(Section section, OffHeapArray array) {
        SectionWriter writer = writerOf(section);
        for (long done = 0; done < array.byteSize(); ) {
            long count = Math.min(array.byteSize() - done, writer.roomInPage());
            writer.emit(array.segment().asSlice(done, count));
            done += count;
        }
    }

    /** Writes the next values of a section. */
    public void append(Section section, int[] values, int count) {
        writerOf(section).append(values, count);
    }

    private SectionWriter writerOf(Section section) {
        return Objects.requireNonNull(sections.get(section));
    }

    public void finish(int format, long textLength, int period, boolean namesClash, SourceStamp source) {
        List<Header.Extent> extents = new ArrayList<>();
        sections.forEach((section, writer) -> extents.add(writer.finish(section)));
        Header header = new Header(format, textLength, period, namesClash, source, extents);
        target.write(0, MemorySegment.ofBuffer(header.encode()));
    }

    @Override
    public void close() {
        sections.values().forEach(writer -> writer.buffer.close());
    }

    private final class SectionWriter {
        private final long start;
        private final long size;
        private final CRC32C checksum = new CRC32C();
        private final ByteArray buffer = ByteArray.allocate(0);
        private long buffered;
        private long written;

        SectionWriter(long start, long size) {
            this.start = start;
            this.size = size;
        }

        long roomInPage() {
            return PAGE_BYTES - (start + written) % PAGE_BYTES - buffered;
        }

        void append(int[] values, int count) {
            buffer.ensureLength(Math.min(size, PAGE_BYTES));
            for (int done = 0; done < count; ) {
                int taken = (int) Math.min((long) count - done, roomInPage() / Integer.BYTES);
                MemorySegment.copy(
                        MemorySegment.ofArray(values),
                        ValueLayout.JAVA_INT,
                        (long) done * Integer.BYTES,
                        buffer.segment(),
                        INT,
                        buffered,
                        taken);
                buffered += (long) taken * Integer.BYTES;
                done += taken;
                if (roomInPage() == 0) {
                    flush();
                }
            }
        }

        private void flush() {
            emit(buffer.segment().asSlice(0, buffered));
            buffered = 0;
        }

        void emit(MemorySegment bytes) {
            checksum.update(bytes.asByteBuffer());
            target.write(start + written, bytes);
            written += bytes.byteSize();
        }

        Header.Extent finish(Section section) {
            flush();
            if (written != size) {
                throw new IllegalStateException(section + " has " + written + " bytes instead of " + size);
            }
            emit(MemorySegment.ofArray(new byte[(int) (Header.padded(size) - size)]));
            return new Header.Extent(section.id(), (int) checksum.getValue(), start, size);
        }
    }
}
