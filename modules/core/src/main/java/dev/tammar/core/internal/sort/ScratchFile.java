package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.Failures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A temporary file that has no name once it is open, so that nothing outlives the process. */
public final class ScratchFile implements AutoCloseable {
    private final String name;
    private final FileChannel channel;

    public ScratchFile(Path folder) {
        name = folder + " (the folder for scratch files; --tmp names another)";
        try {
            channel = FileChannel.open(
                    Files.createTempFile(folder, "tammar-", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw Failures.writing(name, e);
        }
    }

    public void write(long offset, ByteBuffer bytes) {
        try {
            for (long at = offset; bytes.hasRemaining(); ) {
                at += channel.write(bytes, at);
            }
        } catch (IOException e) {
            throw Failures.writing(name, e);
        }
    }

    /** Fills a buffer, or reads to the file's end, and returns how many bytes that was. */
    public int read(long offset, ByteBuffer bytes) {
        try {
            int done = 0;
            for (int count; bytes.hasRemaining() && (count = channel.read(bytes, offset + done)) >= 0; ) {
                done += count;
            }
            return done;
        } catch (IOException e) {
            throw Failures.reading(name, e);
        }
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
