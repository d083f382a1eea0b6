package dev.tammar.io.internal.alignments;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a file of alignments is stored.
 *
 * @param level the compression level of BAM and CRAM, from 0 to 9
 * @param sort whether to order records by position, and index a BAM or CRAM that is a regular file
 * @param markDuplicates whether sorted records are also flagged as duplicates
 * @param sortMemory the bytes of records to hold before they spill to disk
 * @param temporaryFolder where they spill; null for beside the output, or the system's folder if that is no regular file
 * @param threads for the compression that follows sorting, and for CRAM
 */
public record WriterOptions(
        AlignmentFormat format,
        int level,
        boolean sort,
        boolean markDuplicates,
        long sortMemory,
        @Nullable Path temporaryFolder,
        int threads) {
    /** Higher levels save little on reads, and cost more than mapping them. */
    public static final int DEFAULT_LEVEL = 1;

    public static final long DEFAULT_SORT_MEMORY = 512 * Sizes.MIB;

    public WriterOptions {
        if (level < 0 || level > BlockDeflater.MAX_LEVEL) {
            throw new TammarException("the compression level is " + level + "; give one from 0 to 9");
        }
    }

    /** The default level, memory and folder. */
    public static WriterOptions of(AlignmentFormat format, boolean sort, int threads) {
        return new WriterOptions(format, DEFAULT_LEVEL, sort, false, DEFAULT_SORT_MEMORY, null, threads);
    }
}
