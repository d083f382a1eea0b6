package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.work.Parallel;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The SNPs between each two genomes, over the sites where both have a call. */
public final class Distances implements AutoCloseable {
    /** The distance of two genomes that share too little to be compared. */
    public static final long UNKNOWN = -1;

    static final int BYTES_PER_PAIR = Long.BYTES;

    private final int genomes;

    /** For each pair, the bases that both have called in the high half, and their SNPs in the low half. */
    private final LongArray pairs;

    /** Half of the bases that the median genome has called. */
    private final long leastShared;

    private final double greatestRate;

    /** The matrix compares only the sites of the region. */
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

    /** It may be {@link #UNKNOWN}, but a genome is always 0 from itself. */
    public long snps(int first, int second) {
        return first != second && shared(first, second) < leastShared
                ? UNKNOWN
                : pairs.get((long) first * genomes + second) & IntArray.MAX_VALUE;
    }

    /** The reference's bases that both have called. */
    public long shared(int first, int second) {
        return pairs.get((long) first * genomes + second) >>> Integer.SIZE;
    }

    /** The SNPs a shared base. A pair that cannot be compared is as far apart as any. */
    double rate(int first, int second) {
        return rateOr(first, second, greatestRate);
    }

    double greatestRate() {
        return greatestRate;
    }

    double rateOr(int first, int second, double unknown) {
        return shared(first, second) < leastShared ? unknown : (double) snps(first, second) / shared(first, second);
    }

    /** The first of the genomes at the lowest rate from this one, unless it can be compared with none. */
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
