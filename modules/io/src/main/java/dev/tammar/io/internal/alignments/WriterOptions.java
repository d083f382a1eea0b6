package dev.tammar.io.internal.alignments;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The options for writing a file of alignments.
 *
 * @param level the compression level of BAM and CRAM, from 0 to 9
 * @param sort whether to sort by coordinate; a sorted BAM or CRAM is also indexed, if it is a regular file
 * @param markDuplicates whether to flag duplicates, which needs {@code sort}
 * @param sortMemory how many bytes of records to hold in memory before they spill to disk
 * @param temporaryFolder where records spill; null means beside the output, or the system's temporary folder if the
 *     output is not a regular file
 * @param threads the threads that compress sorted records and encode CRAM
 */
public record WriterOptions(
        AlignmentFormat format,
        int level,
        boolean sort,
        boolean markDuplicates,
        long sortMemory,
        @Nullable Path temporaryFolder,
        int threads) {
    /**
     * The default compression level. Higher levels shrink reads only a little, and take longer than mapping them does.
     */
    public static final int DEFAULT_LEVEL = 1;

    public static final long DEFAULT_SORT_MEMORY = 512 * Sizes.MIB;

    public WriterOptions {
        if (level < 0 || level > BlockDeflater.MAX_LEVEL) {
            throw new TammarException("the compression level is " + level + "; give one from 0 to 9");
        }
    }

    /**
     * Returns options with the default compression level, sort memory and temporary folder, and no duplicate marking.
     */
    public static WriterOptions of(AlignmentFormat format, boolean sort, int threads) {
        return new WriterOptions(format, DEFAULT_LEVEL, sort, false, DEFAULT_SORT_MEMORY, null, threads);
    }
}
