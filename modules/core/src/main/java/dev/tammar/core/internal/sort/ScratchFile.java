package dev.tammar.core.internal.sort;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** A temporary file that is unlinked as soon as it is open, so that even a killed process leaves nothing behind. */
public final class ScratchFile implements AutoCloseable {
    private static final FileAttribute<?> OWNER_ONLY =
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));

    private final String name;
    private final FileChannel channel;
    private long size;

    public ScratchFile(Path folder) {
        this(folder, "scratch files");
    }

    /** Creates the file in {@code folder}. Error messages describe that folder as "the folder for {@code purpose}". */
    public ScratchFile(Path folder, String purpose) {
        name = folder + " (the folder for " + purpose + "; --tmp names another)";
        Path path = folder.resolve(
                ".tammar-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            channel = FileChannel.open(
                    path,
                    Set.of(
                            StandardOpenOption.CREATE_NEW,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE),
                    OWNER_ONLY);
        } catch (IOException e) {
            throw Failures.writing(name, e);
        }
    }

    public long size() {
        return size;
    }

    public void append(byte[] source, int length) {
        try {
            for (ByteBuffer bytes = ByteBuffer.wrap(source, 0, length); bytes.hasRemaining(); ) {
                size += channel.write(bytes, size);
            }
        } catch (IOException e) {
            throw Failures.writing(name, e);
        }
    }

    /** Reads {@code length} bytes, or fewer if the file ends first, and returns the number read. */
    public int read(long offset, byte[] target, int from, int length) {
        int count = (int) Math.min(length, size - offset);
        try {
            for (ByteBuffer bytes = ByteBuffer.wrap(target, from, count); bytes.hasRemaining(); ) {
                if (channel.read(bytes, offset + bytes.position() - from) < 0) {
                    throw damaged("cut short");
                }
            }
            return count;
        } catch (IOException e) {
            throw Failures.reading(name, e);
        }
    }

    public TammarException damaged(String how) {
        return Failures.reading(name, new IOException("a temporary file was " + how + "; check the disk"));
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw Failures.writing(name, e);
        }
    }
}
