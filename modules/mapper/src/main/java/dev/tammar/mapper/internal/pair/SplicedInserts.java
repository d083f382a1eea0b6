package dev.tammar.mapper.internal.pair;

import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.SortedPositions;
import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.settings.Introns;
import dev.tammar.mapper.internal.settings.Parameters;

/**
 * Computes the penalty for the distance between two mates of RNA, which may include introns that neither mate crosses.
 *
 * <p>Mates that face each other pay nothing if they lie within a fragment's length, either on the genome or once known
 * introns are spliced out. Further apart they need a novel intron, whose penalty grows with its length.
 */
final class SplicedInserts {
    /** With known introns, mates may lie this many bases apart. Few genes are longer. */
    private static final int LONGEST_GENE = 2_500_000;

    /** At most this many known introns are tried for one pair, as a dense annotation has very many paths. */
    private static final int MOST_STEPS = 256;

    /**
     * If the mates' loci have more combinations than this, their distance is limited so that they pair by chance only
     * once in {@link #CHANCE_ODDS} times.
     */
    private static final int FEW_COUPLES = 256;

    private static final int CHANCE_ODDS = 4;

    /** An intron with this many aligned bases on each side is certain. */
    private static final int SURE_BASES = 12;

    /** Mates may always lie this many bases apart, however many loci they have. Most introns are shorter. */
    private static final int SHORTEST_REACH = 16_000;

    private final long genomeLength;
    private final Introns introns;
    private final KnownIntrons known;
    private final int longestIntron;
    private final int longestFragment;
    private final int match;
    private int stepsLeft;

    SplicedInserts(Parameters parameters, InsertSizes inserts) {
        genomeLength = parameters.genomeLength();
        introns = parameters.options().introns();
        known = introns.known();
        longestIntron = introns.longest();
        longestFragment = inserts.longest();
        match = parameters.scoring().match();
    }

    /**
     * Returns how far apart the 5' ends of a proper pair may lie. If both mates have many loci, some would pair by chance
     * at a long distance, so the reach is shorter.
     */
    long reach(Loci first, Loci second) {
        long couples = (long) first.size() * second.size();
        long reach = Math.max(longestIntron, known.size() == 0 ? 0 : LONGEST_GENE);
        if (couples > FEW_COUPLES) {
            reach = Math.min(reach, Math.max(genomeLength / (CHANCE_ODDS * couples), SHORTEST_REACH));
        }
        return reach + longestFragment + longestSpan(first) + longestSpan(second);
    }

    private static long longestSpan(Loci loci) {
        long longest = 0;
        for (int i = 0; i < loci.size(); i++) {
            longest = Math.max(longest, loci.get(i).end - loci.get(i).start);
        }
        return longest;
    }

    /** Returns the penalty for the distance between two loci, or NaN if they are not a proper pair. */
    double penalty(Locus first, Locus second) {
        Locus left = first.strand == 0 ? first : second;
        Locus right = first.strand == 0 ? second : first;
        if (first.contig != second.contig || first.strand == second.strand) {
            return Double.NaN;
        }
        long gap = right.start - left.end;
        long room = Math.max(longestFragment - left.alignedBases() - right.alignedBases(), 0);
        if (left.start >= right.end) {
            return first.circumference > 0 && gap + first.circumference <= room ? 0 : Double.NaN;
        }
        if (skipsMate(left, right) || skipsMate(right, left)) {
            return Double.NaN;
        }
        stepsLeft = MOST_STEPS;
        if (isWithin(
                left.end - left.lastGaplessBases(),
                right.start + right.firstGaplessBases(),
                room + left.lastGaplessBases() + right.firstGaplessBases())) {
            return 0;
        }
        return gap - room > longestIntron ? Double.NaN : match * introns.weightOf(gap);
    }

    /** Whether the mate lies inside a well-supported intron of {@code locus}, which is impossible for one molecule. */
    private static boolean skipsMate(Locus locus, Locus mate) {
        long position = locus.start;
        int offset = locus.readStart;
        for (int i = 0; i < locus.cigar.size(); i++) {
            int element = locus.cigar.get(i);
            if (Cigar.isIntron(element)
                    && Math.min(offset - locus.readStart, locus.readEnd - offset) >= SURE_BASES
                    && mate.basesIn(position, position + Cigar.length(element)) >= 2 * SURE_BASES) {
                return true;
            }
            position += Cigar.referenceBases(element);
            offset += Cigar.queryBases(element);
        }
        return false;
    }

    /** Whether splicing out some known introns leaves at most {@code bases} between two positions. */
    private boolean isWithin(long from, long to, long bases) {
        if (to - from <= bases) {
            return true;
        }
        SortedPositions starts = known.starts();
        for (int i = starts.firstFrom(from); starts.get(i) <= from + bases && stepsLeft-- > 0; i++) {
            if (known.end(i) <= to && isWithin(known.end(i), to, bases - (starts.get(i) - from))) {
                return true;
            }
        }
        return false;
    }
}
