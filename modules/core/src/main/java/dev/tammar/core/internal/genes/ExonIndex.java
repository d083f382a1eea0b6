package dev.tammar.core.internal.genes;

import java.util.List;
import java.util.function.IntConsumer;

/**
 * Finds the transcripts that have an exon in a range of the text. Any number of threads may share it.
 *
 * <p>Idea: cut the reference into blocks of 1,024 bases, and store the exon pieces of each block together. A read then
 * needs only one or two short lists.
 */
public final class ExonIndex {
    private static final int BLOCK_BITS = 10;
    private static final int BLOCK = 1 << BLOCK_BITS;

    private final int[] firstInBlock;

    // For each exon piece: its start and end within its block, and its transcript's index.
    private final short[] starts;
    private final short[] ends;
    private final int[] transcripts;

    public ExonIndex(Annotation annotation) {
        List<Transcript> all = annotation.transcripts();
        long end = all.stream()
                .mapToLong(each -> each.exonEnd(each.exons() - 1))
                .max()
                .orElse(0);
        firstInBlock = new int[block(end) + 2];
        forEachPiece(all, (_, block, _, _) -> firstInBlock[block]++);
        for (int block = 1; block < firstInBlock.length; block++) {
            firstInBlock[block] += firstInBlock[block - 1];
        }
        transcripts = new int[firstInBlock[firstInBlock.length - 1]];
        starts = new short[transcripts.length];
        ends = new short[transcripts.length];
        // Fill each block from its end, which leaves the index of its first piece in firstInBlock.
        forEachPiece(all, (transcript, block, from, to) -> {
            int piece = --firstInBlock[block];
            transcripts[piece] = transcript;
            starts[piece] = (short) from;
            ends[piece] = (short) to;
        });
    }

    private interface PieceSink {
        void accept(int transcript, int block, int from, int to);
    }

    private static void forEachPiece(List<Transcript> all, PieceSink sink) {
        for (int number = all.size() - 1; number >= 0; number--) {
            Transcript transcript = all.get(number);
            for (int exon = 0; exon < transcript.exons(); exon++) {
                long start = transcript.exonStart(exon);
                long end = transcript.exonEnd(exon);
                for (int block = block(start); block <= block(end - 1); block++) {
                    sink.accept(number, block, within(block, start), within(block, end));
                }
            }
        }
    }

    /**
     * Passes to {@code sink} the transcript index of each exon that overlaps {@code [start, end)}. For a single
     * position, each transcript comes once, in the annotation's order. For a longer range it may come several times.
     */
    public void forEachOverlapping(long start, long end, IntConsumer sink) {
        for (int block = block(start); block <= block(end - 1) && block < firstInBlock.length - 1; block++) {
            int from = within(block, start);
            int to = within(block, end);
            for (int piece = firstInBlock[block]; piece < firstInBlock[block + 1]; piece++) {
                if (starts[piece] < to && ends[piece] > from) {
                    sink.accept(transcripts[piece]);
                }
            }
        }
    }

    private static int block(long position) {
        return (int) (position >>> BLOCK_BITS);
    }

    private static int within(int block, long position) {
        return Math.clamp(position - ((long) block << BLOCK_BITS), 0, BLOCK);
    }
}
