package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.sort.ScratchFile;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * Keeps the sequences of all genomes in a scratch file, so that only those in use take memory. Threads may share it.
 */
public final class LetterStore implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final ScratchFile file;

    public LetterStore(Path folder) {
        file = new ScratchFile(folder);
    }

    /**
     * Writes a genome to the scratch file, and returns a supplier that reads it back. The caller closes each copy read.
     */
    synchronized Supplier<GenomeLetters> add(GenomeLetters letters) {
        long offset = file.size();
        long bytes = letters.data().byteSize();
        byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, bytes)];
        for (long done = 0; done < bytes; done += buffer.length) {
            int count = (int) Math.min(buffer.length, bytes - done);
            MemorySegment.copy(letters.data().segment(), done, MemorySegment.ofArray(buffer), 0, count);
            file.append(buffer, count);
        }
        return () -> read(offset, bytes);
    }

    private GenomeLetters read(long offset, long bytes) {
        LongArray data = LongArray.allocate(bytes / Long.BYTES);
        byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, bytes)];
        try {
            for (long done = 0; done < bytes; done += buffer.length) {
                int count = file.read(offset + done, buffer, 0, (int) Math.min(buffer.length, bytes - done));
                MemorySegment.copy(MemorySegment.ofArray(buffer), 0, data.segment(), done, count);
            }
            return new GenomeLetters(data);
        } catch (RuntimeException e) {
            data.close();
            throw e;
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
