package dev.tammar.io.internal.input;

import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.sort.ScratchFile;
import dev.tammar.core.internal.work.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** A copy of a pipe's bytes in a temporary file, so that they can be read more than once. */
public final class Spool implements AutoCloseable {
    private final String name;
    private final ScratchFile file;
    private final int threads;

    private Spool(String name, ScratchFile file, int threads) {
        this.name = name;
        this.file = file;
        this.threads = threads;
    }

    /** Copies the whole of {@code pipe} to a file in the workspace's temporary folder. */
    public static Spool of(Path pipe, Workspace workspace) {
        ScratchFile file = new ScratchFile(workspace.temporaryFolder());
        try (Input input = Input.open(pipe, 1)) {
            byte[] block = new byte[1 << 16];
            for (int count; (count = input.raw().read(block)) >= 0; ) {
                file.append(block, count);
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

    public Input open() {
        return Input.of(name, new Replay(), threads);
    }

    private final class Replay extends BulkStream {
        private long offset;

        Replay() {
            super(InputStream.nullInputStream());
        }

        @Override
        int readSome(byte[] target, int from, int length) {
            int count = file.read(offset, target, from, length);
            offset += count;
            return count == 0 ? -1 : count;
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
