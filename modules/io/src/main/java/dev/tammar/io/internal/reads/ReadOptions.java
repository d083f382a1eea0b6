package dev.tammar.io.internal.reads;

import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;

/**
 * How to take a file of reads.
 *
 * @param interleaved whether neighbours of one name in a single file are mates; in BAM they always are
 * @param unpairedMatesAreRefused whether a lane that plainly holds both mates must be {@code interleaved}
 * @param comments whether to keep what follows a read's name, or all of a BAM record's tags
 * @param temporaryFolder where the reads of a BAM or CRAM wait for mates that lie far away
 * @param threads for compressing those reads; with several, CRAM is decoded ahead, and the source must be closed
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

    /** For a job that has no use for UMIs, and no option to settle a doubt about the qualities. */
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
