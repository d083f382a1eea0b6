package dev.tammar.io.internal.reads;

import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;

/**
 * The options for reading a file of reads.
 *
 * @param interleaved whether consecutive reads with the same name in a single file are mates; in BAM they always are
 * @param unpairedMatesAreRefused whether to refuse a file that clearly holds both mates when {@code interleaved} is
 *     false
 * @param comments whether to keep the FASTQ comment, or all tags of a BAM record
 * @param temporaryFolder where BAM or CRAM reads spill to disk while their mates are sought
 * @param threads the threads that compress spilled reads; with more than one, CRAM is decoded on a background thread,
 *     so the source must be closed
 */
public record ReadOptions(
        boolean interleaved,
        boolean unpairedMatesAreRefused,
        QualityScale scale,
        boolean comments,
        UmiSource umis,
        Path temporaryFolder,
        int threads) {
    public static final ReadOptions DEFAULT = new ReadOptions(false, false, false);

    /**
     * Creates options for a job that ignores UMIs. Unless {@code phred64} is set, the quality encoding is detected from
     * the first reads; if they fit both encodings, Phred+33 is assumed.
     */
    public ReadOptions(boolean interleaved, boolean phred64, boolean comments) {
        this(
                interleaved,
                false,
                phred64 ? QualityScale.PHRED64 : QualityScale.PHRED33_IF_IN_DOUBT,
                comments,
                UmiSource.NONE,
                Sink.systemScratchFolder(),
                1);
    }
}
