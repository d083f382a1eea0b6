package dev.tammar.mapper.internal.consensus;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import java.util.BitSet;
import java.util.stream.LongStream;

/**
 * Finds the positions where reads show two bases, and tells two strains from one.
 *
 * <p>Idea: one strain has such sites too. Noisy reads are aligned in several ways beside a difference from the reference,
 * so those sites do not count. And the reads of a copy that the reference lacks fall on a copy that it has. But they leave
 * crowded sites in a few places, often at a raised depth or beside breakpoints. A far strain leaves sites all along the
 * genome, and a close one leaves sites that stand alone.
 */
final class MixedSites {
    /** The second base needs this share of the reads, and so many of them. */
    private static final double LEAST_SHARE = 0.1;

    private static final int LEAST_READS = 4;

    /** The most that sequencing errors may be likely to explain a site by. */
    private static final double ERROR_CHANCE = 1e-8;

    /** Another difference from the reference this near lets reads align in several ways. */
    private static final int AMBIGUOUS_WITHIN = 6;

    /** A far strain leaves a site in at least this share of so many equal parts of the reference. */
    private static final double WIDE_SHARE = 0.25;

    private static final int PARTS = 400;

    /** About as far as one short read reaches. */
    private static final int SURROUNDINGS = 200;

    /** Beyond this many times the usual depth, reads of another copy may be present. */
    private static final double RAISED_DEPTH = 1.4;

    /** A close strain leaves at least so many sites that stand alone. */
    private static final int LEAST_SITES = 5;

    /** How many sites there are, and whether they are of two strains. */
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

    /** Takes the reads of each base at ascending positions, and the commonest base. */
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

    /** By Chernoff's bound on a Poisson tail. Errors favour some bases, so half of them are taken to give this one. */
    private boolean mayBeErrors(long reads, long depth) {
        double expected = depth * errorRate / 2;
        return reads <= expected || reads - expected - reads * Math.log(reads / expected) > Math.log(ERROR_CHANCE);
    }

    /** Call it once, after the last position. */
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
