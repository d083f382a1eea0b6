package dev.tammar.api.internal.assemblies;

import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.sort.ScratchFile;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.input.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The bytes of a pipe, kept in a temporary file so that they can be read again. */
final class Spool implements AutoCloseable {
    private final String name;
    private final ScratchFile file;
    private final int threads;

    private Spool(String name, ScratchFile file, int threads) {
        this.name = name;
        this.file = file;
        this.threads = threads;
    }

    /** Reads the pipe to its end. */
    static Spool of(Path pipe, Workspace workspace) {
        ScratchFile file = new ScratchFile(workspace.temporaryFolder());
        try (Input input = Input.open(pipe, 1)) {
            byte[] block = new byte[1 << 16];
            long size = 0;
            for (int count; (count = input.raw().read(block)) >= 0; size += count) {
                file.write(size, ByteBuffer.wrap(block, 0, count));
            }
            return new Spool(input.name(), file, workspace.threads());
        } catch (IOException e) {
            file.close();
            throw Failures.reading(pipe, e);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    Input open() {
        return Input.of(name, new Replay(), threads);
    }

    private final class Replay extends InputStream {
        private long offset;

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] target, int from, int length) {
            int count = file.read(offset, ByteBuffer.wrap(target, from, length));
            offset += count;
            return count == 0 && length > 0 ? -1 : count;
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
