package dev.tammar.mapper.internal.consensus;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import java.util.BitSet;
import java.util.stream.LongStream;

/**
 * Finds the sites where reads show two alleles, and decides whether the sample is a mixture of strains.
 *
 * <p>Idea: a pure strain has such sites too, for two reasons. Noisy reads align in several ways beside a difference
 * from the reference, so sites there are ignored. And the reads of a repeat copy that the reference lacks pile up on
 * another copy, which leaves sites crowded in a few places, often at a raised depth or beside breakpoints. In contrast,
 * a distant second strain leaves sites all along the genome, and a close one leaves isolated sites.
 */
final class MixedSites {
    /** The minor allele must be in at least this share of the reads, and in at least {@link #LEAST_READS} reads. */
    private static final double LEAST_SHARE = 0.1;

    private static final int LEAST_READS = 4;

    /** A site counts only if the probability that sequencing errors explain it is at most this. */
    private static final double ERROR_CHANCE = 1e-8;

    /** A site is ignored if another difference from the reference lies within this many bases. */
    private static final int AMBIGUOUS_WITHIN = 6;

    /**
     * The reference is cut into {@link #PARTS} equal parts. Sites in this share of them show a distant second strain.
     */
    private static final double WIDE_SHARE = 0.25;

    private static final int PARTS = 400;

    /**
     * A site is isolated if no other site or breakpoint lies within this many bases, about the length of a short read.
     */
    private static final int SURROUNDINGS = 200;

    /** At more than this multiple of the median depth, a site may be due to reads from another copy of a repeat. */
    private static final double RAISED_DEPTH = 1.4;

    /** This many isolated sites show a close second strain. */
    private static final int LEAST_SITES = 5;

    /** The number of mixed sites, and whether they show two strains. */
    record Finding(long sites, boolean isMixture) {}

    private final Pileup pileup;
    private final long usualDepth;
    private final double errorRate;
    private final LongStream.Builder twoBases = LongStream.builder();

    MixedSites(Pileup pileup, long usualDepth) {
        this.pileup = pileup;
        this.usualDepth = usualDepth;
        errorRate = errorRate(pileup);
    }

    /** The share of the reads' bases that differ from the commonest at their position. */
    private static double errorRate(Pileup pileup) {
        long[] reads = new long[Bases.OTHER];
        long[] totalAndWrong = new long[2];
        ContigRange.whole(pileup.reference()).forEachBaseRun((start, end) -> {
            for (long position = start; position < end; position += 7) {
                pileup.countBases(position, reads);
                long total = reads[0] + reads[1] + reads[2] + reads[3];
                totalAndWrong[0] += total;
                totalAndWrong[1] += total - Math.max(Math.max(reads[0], reads[1]), Math.max(reads[2], reads[3]));
            }
        });
        return (totalAndWrong[1] + 1.0) / (totalAndWrong[0] + 1);
    }

    /**
     * Notes a position if it has two alleles. Positions must be given in ascending order.
     *
     * @param reads the number of reads with each of the four bases
     * @param best the commonest base
     */
    void add(long position, long[] reads, int best) {
        long depth = pileup.depth(position);
        for (int base = 0; base < reads.length; base++) {
            if (base != best
                    && reads[base] >= LEAST_READS
                    && reads[base] >= LEAST_SHARE * depth
                    && pileup.isOnBothStrands(position, base)
                    && pileup.isOnBothStrands(position, best)
                    && !mayBeErrors(reads[base], depth)) {
                twoBases.add(position);
                return;
            }
        }
    }

    /**
     * Whether sequencing errors could give one wrong base to this many reads, by Chernoff's bound on a Poisson tail.
     * Errors favour some bases, so half of all errors are assumed to give that base.
     */
    private boolean mayBeErrors(long reads, long depth) {
        double expected = depth * errorRate / 2;
        return reads <= expected || reads - expected - reads * Math.log(reads / expected) > Math.log(ERROR_CHANCE);
    }

    /** Counts the sites and judges the sample. Call it once, after the last position has been added. */
    Finding finish(BitArray nearBreaks) {
        long[] positions = twoBases.build().toArray();
        long sites = 0;
        long alone = 0;
        BitSet parts = new BitSet();
        for (int i = 0; i < positions.length; i++) {
            long site = positions[i];
            if (!isBesideADifference(site)) {
                sites++;
                if (looksOrdinary(site, nearBreaks)) {
                    parts.set((int) (site * PARTS / nearBreaks.length()));
                    boolean isCrowded = (i > 0 && site - positions[i - 1] <= SURROUNDINGS)
                            || (i + 1 < positions.length && positions[i + 1] - site <= SURROUNDINGS);
                    alone += isCrowded ? 0 : 1;
                }
            }
        }
        return new Finding(sites, alone >= LEAST_SITES || parts.cardinality() >= WIDE_SHARE * PARTS);
    }

    private boolean isBesideADifference(long site) {
        PackedText reference = pileup.reference();
        long[] reads = new long[Bases.OTHER];
        long end = Math.min(reference.length(), site + AMBIGUOUS_WITHIN + 1);
        for (long position = Math.max(0, site - AMBIGUOUS_WITHIN); position < end; position++) {
            if (position != site && reference.isBase(position)) {
                pileup.countBases(position, reads);
                long depth = pileup.depth(position);
                long others = depth - reads[reference.base(position)] + pileup.broken(position);
                if (others >= LEAST_READS && others >= LEAST_SHARE * depth) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean looksOrdinary(long site, BitArray nearBreaks) {
        long start = Math.max(0, site - SURROUNDINGS);
        long end = Math.min(nearBreaks.length(), site + SURROUNDINGS);
        return nearBreaks.count(start, end) == 0 && pileup.depth(site) <= RAISED_DEPTH * usualDepth;
    }
}
