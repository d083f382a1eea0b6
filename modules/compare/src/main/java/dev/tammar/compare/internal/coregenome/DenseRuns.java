package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import java.util.Arrays;

/**
 * Finds runs in which the SNPs between two genomes are much denser than elsewhere, as recombination leaves them.
 *
 * <p>Idea: score a stretch by the log-likelihood ratio of its SNPs under a high rate against the pair's background
 * rate. A run ends at the peak of its score, once the score has dropped from there by the significance threshold. The
 * background is the median of 32 equal windows, so recombination in up to half of the genome does not inflate it.
 */
final class DenseRuns {
    private static final int WINDOWS = 32;

    /**
     * Inside a SNP-dense run, the SNP rate is assumed to be this multiple of the background rate, and at least
     * {@link #LEAST_RATE} per base.
     */
    private static final int TIMES_BACKGROUND = 10;

    private static final double LEAST_RATE = 1.0 / 500;

    /** The fewest SNPs in a dense run. Three changes in one codon or hairpin may be a single mutation. */
    private static final int LEAST_SNPS = 4;

    /** The significance level: at most about one in this many pairs of genomes has a dense run by chance. */
    private static final double PAIRS_PER_FALSE_RUN = 1000;

    /**
     * Pairs with more background SNPs than this are not searched. They are distant lineages, with no recent event to
     * find.
     */
    private static final int MOST_BACKGROUND_SNPS = 5000;

    private DenseRuns() {}

    /**
     * Passes each dense run to {@code sink}, as a half-open range of indexes into {@code snps}, the ascending SNP
     * positions.
     */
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
