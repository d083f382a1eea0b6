package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The quality control result of one genome.
 *
 * @param covered the fraction of the reference's bases that it covers
 * @param cost for an outlier other than the reference, the number of bases by which it shrinks the core of the good
 *     genomes
 * @param dropped whether it is left out of the core, the SNPs and the tree
 * @param mixture the evidence from its missing calls that it is a mixed sample, if there is any
 */
public record Verdict(
        GenomeStats stats, double covered, Status status, long cost, boolean dropped, Optional<Mixtures.Sign> mixture) {
    /**
     * Judges all genomes. The first must be the reference.
     *
     * @param mixtures the mixed samples found so far, by name
     * @param least given a number of genomes, returns how many of them must have a base for it to be core
     */
    public static List<Verdict> of(
            List<Variation> genomes,
            Map<String, Mixtures.Sign> mixtures,
            IntUnaryOperator least,
            BitArray mask,
            boolean drop) {
        List<GenomeStats> stats = genomes.stream().map(Variation::stats).toList();
        List<Status> byStats = Status.of(stats);
        List<Status> statuses = IntStream.range(0, genomes.size())
                .mapToObj(genome -> mixtures.containsKey(stats.get(genome).name()) ? Status.MIXED : byStats.get(genome))
                .toList();
        long[] costs = costs(genomes, statuses, least, mask);
        GenomeStats reference = stats.getFirst();
        return IntStream.range(0, genomes.size())
                .mapToObj(genome -> new Verdict(
                        stats.get(genome),
                        stats.get(genome).covered(reference),
                        statuses.get(genome),
                        costs[genome],
                        drop && genome > 0 && statuses.get(genome) != Status.OK,
                        Optional.ofNullable(mixtures.get(stats.get(genome).name()))))
                .toList();
    }

    /**
     * Returns the core bases lost by adding each outlier, alone, to the good genomes. So one outlier cannot hide
     * another's cost.
     */
    private static long[] costs(List<Variation> genomes, List<Status> statuses, IntUnaryOperator least, BitArray mask) {
        long[] costs = new long[genomes.size()];
        Map<Boolean, List<Integer>> byGood = IntStream.range(0, genomes.size())
                .boxed()
                .collect(Collectors.partitioningBy(genome -> genome == 0 || statuses.get(genome) == Status.OK));
        List<Integer> outliers = byGood.getOrDefault(false, List.of());
        if (outliers.isEmpty()) {
            return costs;
        }
        List<Variation> good =
                byGood.getOrDefault(true, List.of()).stream().map(genomes::get).toList();
        int withOneMore = Math.min(good.size() + 1, least.applyAsInt(good.size() + 1));
        try (Depth depth = new Depth(good, mask);
                BitArray core = depth.atLeast(Math.min(good.size(), least.applyAsInt(good.size())));
                BitArray safe = depth.atLeast(withOneMore);
                BitArray inReach = depth.atLeast(withOneMore - 1)) {
            long atStake = core.count(0, core.length()) - safe.count(0, safe.length());
            for (int outlier : outliers) {
                long[] kept = {0};
                genomes.get(outlier)
                        .covered()
                        .forEach((start, end) -> kept[0] += inReach.count(start, end) - safe.count(start, end));
                costs[outlier] = Math.max(0, atStake - kept[0]);
            }
        }
        return costs;
    }
}
