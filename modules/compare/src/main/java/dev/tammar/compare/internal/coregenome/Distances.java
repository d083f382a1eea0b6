package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.work.Parallel;
import java.util.OptionalInt;

/** The core SNPs between each two genomes. */
public final class Distances implements AutoCloseable {
    /** Two genomes that both have a base at fewer than one site in so many cannot be compared. */
    private static final int MOST_SITES_PER_COMPARED = 10;

    private final int genomes;
    private final long sites;
    private final long coreBases;

    /** For each pair, what {@link SnpMatrix#compare} gives. */
    private final LongArray pairs;

    private final double greatestRate;

    Distances(SnpMatrix matrix, int genomes, long coreBases, int threads) {
        this.genomes = genomes;
        this.coreBases = coreBases;
        sites = matrix.siteCount();
        pairs = LongArray.allocate((long) genomes * genomes);
        Parallel.forEach(threads, genomes, first -> {
            for (int second = first; second < genomes; second++) {
                long counts = matrix.compare(first, second);
                pairs.set((long) first * genomes + second, counts);
                pairs.set((long) second * genomes + first, counts);
            }
        });
        double greatest = 0;
        for (long pair = 0; pair < pairs.length(); pair++) {
            greatest = Math.max(greatest, rateOr(pairs.get(pair), 0));
        }
        greatestRate = greatest;
    }

    public long snps(int first, int second) {
        return counts(first, second) & IntArray.MAX_VALUE;
    }

    /**
     * The SNPs a core base. In a soft core they are scaled up for the sites that either genome lacks, or one that lacks
     * most would be close to all. A pair that cannot be compared is as far apart as any.
     */
    double rate(int first, int second) {
        return rateOr(counts(first, second), greatestRate);
    }

    private long counts(int first, int second) {
        return pairs.get((long) first * genomes + second);
    }

    private double rateOr(long counts, double unknown) {
        long compared = counts >>> Integer.SIZE;
        if (coreBases == 0 || compared * MOST_SITES_PER_COMPARED < sites) {
            return unknown;
        }
        return sites == 0 ? 0 : (double) (counts & IntArray.MAX_VALUE) / coreBases * ((double) sites / compared);
    }

    /** The first of the genomes at the lowest rate from this one, unless it can be compared with none. */
    public OptionalInt nearest(int genome) {
        OptionalInt nearest = OptionalInt.empty();
        double least = Double.POSITIVE_INFINITY;
        for (int other = 0; other < genomes; other++) {
            double rate = rateOr(counts(genome, other), Double.POSITIVE_INFINITY);
            if (other != genome && rate < least) {
                least = rate;
                nearest = OptionalInt.of(other);
            }
        }
        return nearest;
    }

    @Override
    public void close() {
        pairs.close();
    }
}
