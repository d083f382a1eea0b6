package dev.tammar.compare.internal.pangenome;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the segments that one group of genomes has and the others lack, or the other way round. */
public final class GroupContrast {
    /**
     * A segment is listed if the fractions of the group and of the other genomes that have it differ by more than this.
     */
    private static final double CLEAR_DIFFERENCE = 0.5;

    /**
     * A segment is also listed if its p-value is below this after Bonferroni correction for the number of accessory
     * segments.
     */
    private static final double SIGNIFICANCE = 0.05;

    /** A group of genomes and the other genomes that it is compared with, as indexes. Neither list is empty. */
    public record Group(String name, List<Integer> members, List<Integer> others) {}

    /**
     * A segment that sets a group apart.
     *
     * @param isPresent whether it is more common in the group than among the others
     * @param logP the natural logarithm of the p-value of Fisher's exact test, two-sided
     */
    public record Difference(int segment, boolean isPresent, int members, int others, double logP) {}

    private final int members;
    private final int others;
    private final double[] logFactorials;
    private final Map<List<Integer>, Double> tested = new HashMap<>();

    GroupContrast(int members, int others) {
        this.members = members;
        this.others = others;
        logFactorials = new double[members + others + 1];
        for (int i = 1; i < logFactorials.length; i++) {
            logFactorials[i] = logFactorials[i - 1] + StrictMath.log(i);
        }
    }

    /**
     * Returns the segments that distinguish a group, by ascending p-value. On a tie, those present in the group come
     * first, and then the longest.
     */
    public static List<Difference> of(Group group, Presence presence) {
        GroupContrast test = new GroupContrast(group.members.size(), group.others.size());
        int[] accessory = IntStream.range(0, presence.segments())
                .filter(segment -> presence.holders(segment) < presence.genomes())
                .toArray();
        List<Difference> found = new ArrayList<>();
        for (int segment : accessory) {
            int inside = (int) group.members.stream()
                    .filter(genome -> presence.has(genome, segment))
                    .count();
            int outside = (int) group.others.stream()
                    .filter(genome -> presence.has(genome, segment))
                    .count();
            long lead = (long) inside * test.others - (long) outside * test.members;
            double logP = test.tested.computeIfAbsent(List.of(inside, outside), _ -> test.logP(inside, outside));
            if (Math.abs(lead) > CLEAR_DIFFERENCE * test.members * test.others
                    || logP < Math.log(SIGNIFICANCE / accessory.length)) {
                found.add(new Difference(segment, lead > 0, inside, outside, logP));
            }
        }
        // Round the p-values, since mirror-image tables have the same one except for floating-point error.
        found.sort(Comparator.<Difference>comparingLong(difference -> Math.round(difference.logP * 1e6))
                .thenComparing(difference -> !difference.isPresent)
                .thenComparingLong(difference -> -presence.length(difference.segment)));
        return found;
    }

    /**
     * Returns the log p-value of Fisher's exact test, for a segment in {@code inside} members and {@code outside}
     * others. Probabilities are summed relative to the observed table's, to avoid underflow.
     */
    double logP(int inside, int outside) {
        int holders = inside + outside;
        double observed = logChance(inside, outside);
        double sum = 0;
        for (int within = Math.max(0, holders - others); within <= Math.min(members, holders); within++) {
            double relative = logChance(within, holders - within) - observed;
            sum += relative <= 1e-7 ? StrictMath.exp(relative) : 0;
        }
        return Math.min(0, observed + StrictMath.log(sum));
    }

    private double logChance(int inside, int outside) {
        return logChoose(members, inside) + logChoose(others, outside) - logChoose(members + others, inside + outside);
    }

    private double logChoose(int all, int chosen) {
        return logFactorials[all] - logFactorials[chosen] - logFactorials[all - chosen];
    }
}
