package dev.tammar.compare.internal.pangenome;

import java.util.Arrays;
import java.util.List;

/**
 * The sizes of the pangenome and of the core of 1, 2, 3... genomes, on average over every choice of so many.
 *
 * <p>Idea: whether a segment is in any or in all of a random choice depends only on how many genomes have it. So the
 * averages are exact, and no orders are drawn.
 */
public record GrowthCurve(List<Long> pangenome, List<Long> core) {
    /** Of a {@linkplain Presence#spectrum spectrum}, in time that is quadratic in the genomes. */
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
