package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.text.Bases;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the genomes that hold two strains. Such a genome has no call where its strains differ, so it seems close to both.
 *
 * <p>Idea: if two genomes are further from each other than their distances to a third add up to, the third lacks the
 * sites that part them. So the distances name the pair to look at, and only that pair's sites are read.
 *
 * <p>Cost: linear in the pairs of genomes, and one pass over the sites for a genome that has such a pair.
 */
public final class Mixtures {
    /** A mixture lacks calls in at least so many separate places. */
    private static final int LEAST_PLACES = 5;

    /** Sites within this share of the reference are one place, as one repeat can cost them all their calls. */
    private static final double PLACE_SHARE = 0.001;

    /** Missing bases explain the lacking calls unless they would hit so many places more rarely than this. */
    private static final double CHANCE = 1e-6;

    /** A genome lacks a call at {@code lacking} of the {@code sites} that part two genomes, which are named. */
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

    /** What shows a genome to be a mixture of two of those that it would be linked to, if anything does. */
    public Optional<Sign> signOf(int genome, int[] linked) {
        // The search starts from the genome with the most calls, as another mixture would be close to everything.
        return Arrays.stream(linked)
                .boxed()
                .max(Comparator.comparingLong(other -> calledSites[other]))
                .flatMap(start -> {
                    int first = opposite(genome, start, linked);
                    int second = opposite(genome, first, linked);
                    return lead(genome, first, second) > 0 ? signBetween(genome, first, second) : Optional.empty();
                });
    }

    private int opposite(int genome, int from, int[] linked) {
        return Arrays.stream(linked)
                .filter(other -> other != from)
                .reduce((best, other) -> lead(genome, from, other) > lead(genome, from, best) ? other : best)
                .orElse(from);
    }

    /** Of the sites that part two genomes, about how many more a third lacks than it has. */
    private long lead(int genome, int first, int second) {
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

    /** The positions of one gap are one place too, however long it is. */
    private int places(int genome, long[] positions) {
        Spans called = genomes.get(genome).called();
        return (int) IntStream.range(0, positions.length)
                .filter(i -> i == 0 || called.countIn(positions[i - 1], positions[i]) > placeBases)
                .count();
    }

    private double missingShare(int genome, int other) {
        return 1 - (double) distances.shared(genome, other) / distances.shared(other, other);
    }

    /** The logarithm of a bound on the chance of at least so many hits: their combinations times the chance of one. */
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
