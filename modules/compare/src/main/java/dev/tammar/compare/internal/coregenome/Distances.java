package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.work.Parallel;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The SNP distance between each pair of genomes, counted over the sites at which both have a call. */
public final class Distances implements AutoCloseable {
    /** The distance reported for two genomes that have too few called bases in common to be compared. */
    public static final long UNKNOWN = -1;

    static final int BYTES_PER_PAIR = Long.BYTES;

    private final int genomes;

    /**
     * For each pair of genomes, the number of bases called in both (high 32 bits) and the number of SNPs (low 32 bits).
     */
    private final LongArray pairs;

    /**
     * The fewest bases that two genomes must both have called to be compared: half of the median genome's called bases.
     */
    private final long leastShared;

    private final double greatestRate;

    /** Computes all distances within {@code region}. The matrix must already be limited to that region. */
    Distances(List<Variation> all, SnpMatrix matrix, Spans region, int threads) {
        genomes = all.size();
        pairs = LongArray.allocate((long) genomes * genomes);
        List<Spans> called =
                all.stream().map(genome -> genome.called().within(region)).toList();
        Parallel.forEach(threads, genomes, first -> {
            for (int second = first; second < genomes; second++) {
                long counts = (called.get(first).countShared(called.get(second)) << Integer.SIZE)
                        | matrix.differences(first, second);
                pairs.set((long) first * genomes + second, counts);
                pairs.set((long) second * genomes + first, counts);
            }
        });
        called.forEach(Spans::close);
        long usual = IntStream.range(0, genomes)
                .mapToLong(genome -> shared(genome, genome))
                .sorted()
                .toArray()[genomes / 2];
        leastShared = Math.max(1, Math.ceilDiv(usual, 2));
        double greatest = 0;
        for (int first = 0; first < genomes; first++) {
            for (int second = 0; second < first; second++) {
                greatest = Math.max(greatest, rateOr(first, second, 0));
            }
        }
        greatestRate = greatest;
    }

    /**
     * Returns the number of SNPs between two genomes, or {@link #UNKNOWN}. A genome's distance to itself is always 0.
     */
    public long snps(int first, int second) {
        return first != second && shared(first, second) < leastShared
                ? UNKNOWN
                : pairs.get((long) first * genomes + second) & IntArray.MAX_VALUE;
    }

    /** Returns the number of reference positions at which both genomes have a call. */
    public long shared(int first, int second) {
        return pairs.get((long) first * genomes + second) >>> Integer.SIZE;
    }

    /**
     * Returns the SNPs per base called in both genomes. A pair that cannot be compared gets the greatest rate of any
     * pair.
     */
    double rate(int first, int second) {
        return rateOr(first, second, greatestRate);
    }

    double greatestRate() {
        return greatestRate;
    }

    double rateOr(int first, int second, double unknown) {
        return shared(first, second) < leastShared ? unknown : (double) snps(first, second) / shared(first, second);
    }

    /**
     * Returns the genome with the fewest SNPs per base from {@code genome}, the first on a tie. It is empty if none can
     * be compared.
     */
    public OptionalInt nearest(int genome) {
        OptionalInt nearest = OptionalInt.empty();
        double least = Double.POSITIVE_INFINITY;
        for (int other = 0; other < genomes; other++) {
            double rate = rateOr(genome, other, Double.POSITIVE_INFINITY);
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
