package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import java.util.Arrays;

/**
 * Finds where the SNPs between two genomes lie far more densely than elsewhere.
 *
 * <p>Idea: score a stretch by the log of how much likelier its SNPs are at a high rate than at the pair's background
 * rate. A run ends at the peak of its score, once that has fallen by as much as a run needs. The background is the
 * median of equal windows, so imports of up to half of the genome do not raise it.
 */
final class DenseRuns {
    private static final int WINDOWS = 32;

    /** The high rate is so many times the background, and at least {@link #LEAST_RATE}. */
    private static final int TIMES_BACKGROUND = 10;

    private static final double LEAST_RATE = 1.0 / 500;

    /** Three changes in one codon or hairpin may be one mutation. */
    private static final int LEAST_SNPS = 4;

    /** By chance, at most about one pair of genomes in so many has a run. */
    private static final double PAIRS_PER_FALSE_RUN = 1000;

    /** Genomes with more SNPs outside any run are no neighbours, but lineages whose whole past lies between them. */
    private static final int MOST_BACKGROUND_SNPS = 5000;

    private DenseRuns() {}

    /** Takes the SNPs' ascending positions, and reports each run as a half-open range of their indexes. */
    static void forEach(long[] snps, Contigs contigs, long length, BitArray.RunSink sink) {
        long window = Math.ceilDiv(length, WINDOWS);
        int[] counts = new int[WINDOWS];
        Arrays.stream(snps).forEach(position -> counts[(int) (position / window)]++);
        Arrays.sort(counts);
        if ((long) WINDOWS * counts[WINDOWS / 2] > MOST_BACKGROUND_SNPS) {
            return;
        }
        double background = (counts[WINDOWS / 2] + 1.0) / window;
        double high = Math.max(LEAST_RATE, TIMES_BACKGROUND * background);
        double gain = Math.log(high / background);
        double enough = Math.log(PAIRS_PER_FALSE_RUN * snps.length);
        for (int first = 0; first < snps.length; ) {
            long contigEnd = contigs.end(contigs.contigAt(snps[first]));
            int last = first;
            double peak = 0;
            double score = 0;
            for (int next = first + 1; next < snps.length && snps[next] < contigEnd; next++) {
                score += gain - (high - background) * (snps[next] - snps[next - 1]);
                if (score < 0 || score < peak - enough) {
                    break;
                }
                if (score > peak) {
                    peak = score;
                    last = next;
                }
            }
            if (peak >= enough && last - first + 1 >= LEAST_SNPS) {
                sink.accept(first, last + 1);
            }
            first = last + 1;
        }
    }
}
