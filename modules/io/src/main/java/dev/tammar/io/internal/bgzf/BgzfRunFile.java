package dev.tammar.io.internal.bgzf;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.sort.RunFile;
import dev.tammar.core.internal.sort.ScratchFile;
import java.nio.file.Path;

/**
 * The scratch file that holds an external sort's sorted runs, compressed as BGZF at the fastest level on several
 * threads.
 */
public final class BgzfRunFile implements RunFile {
    private final ScratchFile file;
    private final BgzfWriter writer;
    private final BlockInflater inflater = new BlockInflater();
    private final byte[] block = new byte[Bgzf.MAX_BLOCK_BYTES];

    /** Creates the scratch file now, so that a folder that cannot be written fails the job at its start. */
    public BgzfRunFile(Path folder, int threads) {
        file = new ScratchFile(folder, "sorting");
        writer = new BgzfWriter(1, threads, (_, blocks) -> file.append(blocks.array(), blocks.size()));
    }

    @Override
    public ByteList nextEntry(int bytes) {
        return writer.nextRecord(bytes);
    }

    @Override
    public long endRun() {
        writer.flush();
        return file.size();
    }

    @Override
    public long readBlock(long offset, long runEnd, ByteList target) {
        file.read(offset, block, 0, Bgzf.HEADER_BYTES);
        int size = file.read(offset, block, 0, Bgzf.sizeAt(block, 0));
        if (!inflater.inflate(block, 0, size, target)) {
            throw file.damaged("damaged");
        }
        return offset + size;
    }

    @Override
    public void close() {
        try (writer) {
            file.close();
        }
    }
}
