package dev.tammar.compare.internal.pangenome;

import java.util.Arrays;
import java.util.List;

/**
 * The sizes of the pangenome and of the core of 1, 2, 3... genomes, averaged over all subsets of that size.
 *
 * <p>Idea: whether a segment is in any or in all genomes of a random subset depends only on how many genomes have it.
 * So the averages are exact, and no permutations are sampled.
 */
public record GrowthCurve(List<Long> pangenome, List<Long> core) {
    /**
     * Computes the curves from the {@linkplain Presence#spectrum frequency spectrum}, in time quadratic in the number
     * of genomes.
     */
    public static GrowthCurve of(long[] spectrum) {
        int genomes = spectrum.length - 1;
        double[] inAny = new double[genomes];
        double[] inAll = new double[genomes];
        for (int holders = 1; holders <= genomes; holders++) {
            double none = 1;
            double all = 1;
            for (int chosen = 0; chosen < genomes; chosen++) {
                none *= Math.max(0.0, genomes - holders - chosen) / (genomes - chosen);
                all *= Math.max(0.0, holders - chosen) / (genomes - chosen);
                inAny[chosen] += spectrum[holders] * (1 - none);
                inAll[chosen] += spectrum[holders] * all;
            }
        }
        return new GrowthCurve(
                Arrays.stream(inAny).mapToObj(Math::round).toList(),
                Arrays.stream(inAll).mapToObj(Math::round).toList());
    }
}
