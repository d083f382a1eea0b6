package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.text.Bases;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Detects samples that are a mixture of two strains. Such a sample has no call where its strains differ, so it seems
 * close to both.
 *
 * <p>Idea: with complete calls, two genomes are never further apart than the sum of their distances to a third. If they
 * are, the third must lack calls at the sites that distinguish them. So the distances suggest a candidate pair of
 * strains, and only that pair's sites are examined.
 *
 * <p>Cost: linear in the pairs of genomes, plus one pass over the sites for each genome that has a candidate pair.
 */
public final class Mixtures {
    /** A mixture must lack calls in at least this many separate regions of the reference. */
    private static final int LEAST_PLACES = 5;

    /**
     * Sites closer together than this fraction of the reference count as one region, since one repeat can hide them
     * all.
     */
    private static final double PLACE_SHARE = 0.001;

    /**
     * The significance level: a mixture is reported only if ordinary missing data is less likely than this to explain
     * it.
     */
    private static final double CHANCE = 1e-6;

    /**
     * Evidence of a mixture: the genome has no call at {@code lacking} of the {@code sites} at which genomes
     * {@code first} and {@code second} differ.
     */
    public record Sign(String first, String second, int sites, int lacking) {}

    private final List<Variation> genomes;
    private final SnpMatrix calls;
    private final Distances distances;
    private final Clusters.Snps snps;
    private final long[] calledSites;
    private final double placeBases;

    Mixtures(List<Variation> genomes, SnpMatrix calls, Distances distances, Clusters.Snps snps, long referenceLength) {
        this.genomes = genomes;
        this.calls = calls;
        this.distances = distances;
        this.snps = snps;
        calledSites =
                IntStream.range(0, genomes.size()).mapToLong(calls::callCount).toArray();
        placeBases = PLACE_SHARE * referenceLength;
    }

    /**
     * Tests whether {@code genome} is a mixture of two of the {@code linked} genomes, which are those within the
     * cluster threshold of it.
     */
    public Optional<Sign> signOf(int genome, int[] linked) {
        // The search starts from the genome with the most calls, as another mixture would be close to everything.
        return Arrays.stream(linked)
                .boxed()
                .max(Comparator.comparingLong(other -> calledSites[other]))
                .flatMap(start -> {
                    int first = bestPartner(genome, start, linked);
                    int second = bestPartner(genome, first, linked);
                    return mixtureScore(genome, first, second) > 0
                            ? signBetween(genome, first, second)
                            : Optional.empty();
                });
    }

    private int bestPartner(int genome, int from, int[] linked) {
        return Arrays.stream(linked)
                .filter(other -> other != from)
                .reduce((best, other) ->
                        mixtureScore(genome, from, other) > mixtureScore(genome, from, best) ? other : best)
                .orElse(from);
    }

    /**
     * Scores two genomes as the sources of a mixture. Of the sites at which they differ, it estimates the number that
     * {@code genome} has not called minus the number that it has.
     */
    private long mixtureScore(int genome, int first, int second) {
        return snps.between(first, second) - 2 * (snps.between(genome, first) + snps.between(genome, second));
    }

    private Optional<Sign> signBetween(int genome, int first, int second) {
        int[] sites = calls.variableAmong(first, second).stream().toArray();
        long[] lacking = Arrays.stream(sites)
                .filter(site -> calls.base(genome, site) == Bases.OTHER)
                .mapToLong(calls::position)
                .toArray();
        int places = places(genome, lacking);
        double missing = Math.max(missingShare(genome, first), missingShare(genome, second));
        return places >= LEAST_PLACES
                        && logChance(places, places + sites.length - lacking.length, missing) < Math.log(CHANCE)
                ? Optional.of(new Sign(name(first), name(second), sites.length, lacking.length))
                : Optional.empty();
    }

    /**
     * Counts the separate regions in which the uncalled {@code positions} lie. One coverage gap is one region, however
     * long.
     */
    private int places(int genome, long[] positions) {
        Spans called = genomes.get(genome).called();
        return (int) IntStream.range(0, positions.length)
                .filter(i -> i == 0 || called.countIn(positions[i - 1], positions[i]) > placeBases)
                .count();
    }

    private double missingShare(int genome, int other) {
        return 1 - (double) distances.shared(genome, other) / distances.shared(other, other);
    }

    /**
     * Returns the log of an upper bound on the chance of at least {@code hits} successes: C(trials, hits) * rate^hits.
     */
    private static double logChance(int hits, int trials, double rate) {
        return IntStream.range(0, hits)
                        .mapToDouble(hit -> Math.log((double) (trials - hit) / (hit + 1)))
                        .sum()
                + hits * Math.log(rate);
    }

    private String name(int genome) {
        return genomes.get(genome).stats().name();
    }
}
