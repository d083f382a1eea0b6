package dev.tammar.index.internal.file;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.memory.OffHeapArray;
import dev.tammar.core.internal.work.Workspace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The bytes of an index file, memory-mapped or read into memory. Its header is verified on construction. */
public final class IndexImage implements AutoCloseable {
    private static final long HUGE_PAGES_FROM = 64 * Sizes.MIB;
    private static final long SMALL_SECTION_BYTES = 1 << 18;

    /** The memory that must remain beside an index read into memory: enough for the JVM and a single-threaded job. */
    private static final long JOB_BYTES = 2 * Workspace.RUNTIME_BYTES;

    private final String name;
    private final MemorySegment bytes;
    private final Runnable release;
    private final Header header;
    private @Nullable MappedFile source;
    private final List<OffHeapArray> views = new ArrayList<>();
    private boolean closed;

    /** Whether every section has been verified, so that reads need no further checksum tests. */
    private volatile boolean isVerified;

    private IndexImage(String name, MemorySegment bytes, Runnable release) {
        this.name = name;
        this.bytes = bytes;
        this.release = release;
        try {
            header = Header.decode(bytes, name);
        } catch (RuntimeException e) {
            release.run();
            throw e;
        }
    }

    /** Maps a file read-only, so that processes share its pages. Only the header is read. */
    @SuppressWarnings("MustBeClosedChecker") // IndexImage.close() closes the arena, which Error Prone cannot see.
    public static IndexImage map(Path file) {
        Arena arena = Arena.ofShared();
        MemorySegment mapping;
        MappedFile source;
        try (FileChannel channel = FileChannel.open(file)) {
            source = MappedFile.of(file);
            mapping = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
        } catch (IOException e) {
            arena.close();
            throw Failures.reading(file, e);
        }
        IndexImage image = new IndexImage(file.toString(), mapping, arena::close);
        image.source = source;
        return image;
    }

    /**
     * Reads an index from a stream into memory. Throws first if its header shows that it will not fit
     * {@code memoryBytes}.
     */
    public static IndexImage read(InputStream in, String name, long memoryBytes) {
        try {
            byte[] start = in.readNBytes(Header.MOST_BYTES);
            long size = Header.decodeStart(MemorySegment.ofArray(start), name).fileBytes();
            if (size + JOB_BYTES > memoryBytes) {
                throw new TammarException(name + ": loading it needs " + Sizes.format(size + JOB_BYTES)
                        + " of memory, but the limit is " + Sizes.format(memoryBytes)
                        + "; allow more memory, or let it be memory-mapped");
            }
            ByteArray memory = ByteArray.allocate(size);
            try {
                fill(memory, new SequenceInputStream(new ByteArrayInputStream(start), in), name);
            } catch (IOException | RuntimeException e) {
                memory.close();
                throw e;
            }
            return new IndexImage(name, memory.segment(), memory::close);
        } catch (IOException e) {
            throw Failures.reading(name, e);
        }
    }

    private static void fill(ByteArray memory, InputStream in, String name) throws IOException {
        byte[] buffer = new byte[1 << 17];
        long size = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            if (size + count > memory.length()) {
                throw new DamagedIndexException(
                        name, "it is longer than the " + memory.length() + " bytes in its header");
            }
            MemorySegment.copy(buffer, 0, memory.segment(), ValueLayout.JAVA_BYTE, size, count);
            size += count;
        }
        memory.truncate(size);
    }

    /** Wraps an index that was just built in memory, and so needs no verifying. Closing the image frees the memory. */
    public static IndexImage owning(ByteArray memory, String name) {
        IndexImage image = new IndexImage(name, memory.segment(), memory::close);
        image.isVerified = true;
        return image;
    }

    public String name() {
        return name;
    }

    public boolean isMapped() {
        return source != null;
    }

    /**
     * Throws if the mapped file was overwritten while in use. The header, which holds every checksum, is compared too,
     * because file times can miss a change.
     */
    public void requireUnchanged() {
        if (source != null && (source.wasWritten() || !headerIsUnchanged())) {
            throw new TammarException(
                    name + ": it was overwritten while in use, so the results may be wrong; run again,"
                            + " and replace an index only by renaming, as 'tammar index' and mv do");
        }
    }

    private boolean headerIsUnchanged() {
        try {
            return Header.decode(bytes, name).equals(header);
        } catch (TammarException | InternalError _) {
            return false;
        }
    }

    public Header header() {
        return header;
    }

    public ByteArray bytes(Section section) {
        return view(section, ByteArray::over);
    }

    /** Returns an optional section, or an empty array if the index lacks it. */
    public ByteArray bytesOrNone(Section section) {
        return find(section).isPresent() ? bytes(section) : ByteArray.over(bytes.asSlice(0, 0));
    }

    public IntArray ints(Section section) {
        return view(section, IntArray::over);
    }

    public LongArray longs(Section section) {
        return view(section, LongArray::over);
    }

    /**
     * Returns an array over a section. Small sections and contig tables are verified now, and others block by block as
     * they are read.
     */
    private <A extends OffHeapArray> A view(Section section, Function<MemorySegment, A> over) {
        Header.Extent extent = find(section)
                .orElseThrow(() -> new DamagedIndexException(
                        name, "it lacks the section '" + Section.describe(section.id()) + "'"));
        A array = over.apply(bytes.asSlice(extent.offset(), extent.bytes()));
        views.add(array);
        if (isVerified) {
            return array;
        }
        if (extent.bytes() <= SMALL_SECTION_BYTES || section.describesContigs()) {
            check(extent, 1, Progress.NONE);
        } else {
            find(Section.BLOCK_CHECKSUMS)
                    .ifPresent(table -> array.guard(new BlockGuard(
                            array,
                            padded(extent),
                            blockChecksums(extent, table),
                            extent.checksum(),
                            () -> damage(extent))));
        }
        return array;
    }

    private Optional<Header.Extent> find(Section section) {
        return header.extents().stream()
                .filter(extent -> extent.id() == section.id())
                .findFirst();
    }

    /** Returns the part of the block checksum table that belongs to the section {@code extent}. */
    private MemorySegment blockChecksums(Header.Extent extent, Header.Extent table) {
        long before = header.extents().stream()
                .takeWhile(other -> !other.equals(extent))
                .mapToLong(other -> BlockChecksums.blocksOf(other.bytes()))
                .sum();
        long count = BlockChecksums.blocksOf(extent.bytes());
        if (table.offset() < extent.offset() || (before + count) * Integer.BYTES > table.bytes()) {
            throw new DamagedIndexException(name, "some of its blocks have no checksum");
        }
        return padded(table).asSlice(before * Integer.BYTES, count * Integer.BYTES);
    }

    /**
     * Returns whether every read is protected against damage. A file without block checksums first needs
     * {@link #checkSections}.
     */
    public boolean isSafeToRead() {
        return isVerified || find(Section.BLOCK_CHECKSUMS).isPresent();
    }

    /** Reads every section from start to end, which also brings it into the page cache, and checks its checksum. */
    public void checkSections(int threads, Progress progress) {
        if (isVerified) {
            return;
        }
        if (bytes.isMapped() && bytes.byteSize() >= HUGE_PAGES_FROM) {
            OffHeapArray.adviseHugePages(bytes);
        }
        progress.stage("loading the index", bytes.byteSize());
        for (Header.Extent extent : header.extents()) {
            check(extent, threads, progress);
        }
        isVerified = true;
        views.forEach(view -> view.guard(null));
    }

    private void check(Header.Extent extent, int threads, Progress progress) {
        if (Checksums.of(padded(extent), threads, progress) != extent.checksum()) {
            throw damage(extent);
        }
    }

    /** Returns a section with its padding, detached from the arena: the JDK cannot checksum a shared arena's buffer. */
    private MemorySegment padded(Header.Extent extent) {
        return ByteArray.over(bytes).segment().asSlice(extent.offset(), extent.paddedBytes());
    }

    private DamagedIndexException damage(Header.Extent extent) {
        return new DamagedIndexException(
                name, "the section '" + Section.describe(extent.id()) + "' fails its checksum");
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            views.forEach(OffHeapArray::close);
            release.run();
        }
    }
}
