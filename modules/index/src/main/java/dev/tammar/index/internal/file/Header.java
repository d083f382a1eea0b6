package dev.tammar.index.internal.file;

import dev.tammar.core.TammarException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** The header of an index file. docs/index-format.md gives its layout. */
public record Header(
        int format, long textLength, int period, boolean namesClash, SourceStamp source, List<Extent> extents) {
    /** The format number of a full index. */
    public static final int FULL = 1;

    /** The format number of a compact index. It is the highest that this version can read. */
    public static final int COMPACT = 2;

    /** The length of the magic number that starts every index file. */
    public static final int MAGIC_BYTES = 8;

    /** The magic number: the byte 0x89, "TAMMAR" and a line feed. */
    private static final long MAGIC = 0x0A52_414D_4D41_5489L;

    private static final int ALIGNMENT = 64;
    private static final int FIXED_BYTES = 48;
    private static final int EXTENT_BYTES = 24;
    private static final int MAX_SECTIONS = 1024;
    private static final int NAMES_CLASH = 1;

    static final int MOST_BYTES = byteSize(MAX_SECTIONS);

    /**
     * The location of one section in the file.
     *
     * @param checksum the CRC-32C of the section's bytes and its zero padding
     */
    public record Extent(int id, int checksum, long offset, long bytes) {
        long paddedBytes() {
            return padded(bytes);
        }
    }

    /** Returns whether a file that starts with {@code head} is an index, even one truncated inside its magic number. */
    public static boolean startsIndex(byte[] head) {
        int known = Math.min(head.length, MAGIC_BYTES);
        for (int i = 0; i < known; i++) {
            if (head[i] != (byte) (MAGIC >>> (Byte.SIZE * i))) {
                return false;
            }
        }
        return known > 0;
    }

    static long padded(long bytes) {
        return (bytes + ALIGNMENT - 1) & -ALIGNMENT;
    }

    static int byteSize(int sections) {
        return (int) padded(FIXED_BYTES + (long) sections * EXTENT_BYTES + Integer.BYTES);
    }

    public boolean isCompact() {
        return format == COMPACT;
    }

    public long fileBytes() {
        return byteSize(extents.size())
                + extents.stream().mapToLong(Extent::paddedBytes).sum();
    }

    ByteBuffer encode() {
        ByteBuffer out = ByteBuffer.allocate(byteSize(extents.size())).order(ByteOrder.LITTLE_ENDIAN);
        out.putLong(MAGIC).putInt(format).putInt(extents.size());
        out.putLong(textLength).putInt(period).putInt(namesClash ? NAMES_CLASH : 0);
        out.putLong(source.byteCount()).putLong(source.digest());
        for (Extent extent : extents) {
            out.putInt(extent.id).putInt(extent.checksum).putLong(extent.offset).putLong(extent.bytes);
        }
        return out.putInt(out.capacity() - Integer.BYTES, checksum(out)).clear();
    }

    /**
     * Reads and verifies the header of a complete file, and checks the file's length. {@code name} is for error
     * messages.
     */
    static Header decode(MemorySegment file, String name) {
        Header header = decodeStart(file, name);
        if (header.fileBytes() != file.byteSize()) {
            throw new DamagedIndexException(
                    name, "it has " + file.byteSize() + " bytes and should have " + header.fileBytes());
        }
        return header;
    }

    /**
     * Like {@link #decode}, but needs only the file's first {@link #MOST_BYTES} bytes and does not check its length.
     */
    static Header decodeStart(MemorySegment file, String name) {
        byte[] head = file.asSlice(0, Math.min(file.byteSize(), FIXED_BYTES)).toArray(ValueLayout.JAVA_BYTE);
        if (!startsIndex(head)) {
            throw new TammarException(name + ": not a tammar index; build one with 'tammar index'");
        }
        if (head.length < FIXED_BYTES) {
            throw new DamagedIndexException(name, "it ends inside the header");
        }
        ByteBuffer in = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC_BYTES);
        long version = Integer.toUnsignedLong(in.getInt());
        if (version > COMPACT) {
            throw new TammarException(name + ": the index has format " + version + ", and this tammar reads up to "
                    + COMPACT + "; upgrade tammar, or rebuild it with 'tammar index'");
        }
        int sections = in.getInt();
        if (sections < 0 || sections > MAX_SECTIONS || byteSize(sections) > file.byteSize()) {
            throw new DamagedIndexException(name, "it ends inside the header");
        }
        byte[] whole = file.asSlice(0, byteSize(sections)).toArray(ValueLayout.JAVA_BYTE);
        in = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).position(in.position());
        if (in.getInt(whole.length - Integer.BYTES) != checksum(in)) {
            throw new DamagedIndexException(name, "the header fails its checksum");
        }
        Header header = decodeFields(in, (int) version, sections);
        header.checkLayout(name);
        return header;
    }

    private static Header decodeFields(ByteBuffer in, int format, int sections) {
        long textLength = in.getLong();
        int period = in.getInt();
        boolean namesClash = (in.getInt() & NAMES_CLASH) != 0;
        SourceStamp source = new SourceStamp(in.getLong(), in.getLong());
        List<Extent> extents = new ArrayList<>();
        for (int i = 0; i < sections; i++) {
            extents.add(new Extent(in.getInt(), in.getInt(), in.getLong(), in.getLong()));
        }
        return new Header(format, textLength, period, namesClash, source, List.copyOf(extents));
    }

    private void checkLayout(String name) {
        long next = byteSize(extents.size());
        for (Extent extent : extents) {
            if (extent.offset != next || extent.bytes >>> 48 != 0) {
                throw new DamagedIndexException(name, "its section offsets are inconsistent");
            }
            next += extent.paddedBytes();
        }
    }

    private static int checksum(ByteBuffer header) {
        CRC32C crc = new CRC32C();
        crc.update(header.slice(0, header.capacity() - Integer.BYTES));
        return (int) crc.getValue();
    }
}
