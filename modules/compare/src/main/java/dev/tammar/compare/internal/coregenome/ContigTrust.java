package dev.tammar.compare.internal.coregenome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.compare.internal.genome.Ranked;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Says which parts of an assembly may give a call. Assemblers err at the ends of contigs, and a short contig of a draft
 * is often the consensus of several copies of a repeat, which no copy need equal.
 */
record ContigTrust(ContigRange genome) {
    /** No call lies so near to a contig's end. */
    private static final int END_MARGIN = 100;

    /** In a genome of up to this size, such as a virus in segments, a short contig is no sign of a repeat. */
    private static final int SMALL_GENOME = 500_000;

    /** A draft has no call on a shorter contig, unless the reference shows that to be no repeat. */
    private static final int FRAGMENT = 5_000;

    /** A shorter contig has no call at a site that {@link WordCheck} finds in doubt. */
    private static final int SHORT_CONTIG = 10_000;

    /** A finished genome has at most so many replicons, the longest of which is half of it. */
    private static final int MOST_REPLICONS = 12;

    /** An alignment with a lower MAPQ may be of another copy of a repeat. */
    private static final int LEAST_MAPQ = 20;

    /** A reference that this share of a draft aligns to has the draft's replicons, and so the copies of its repeats. */
    private static final double NEARLY_ALL = 0.99;

    /**
     * The positions that may give a call.
     *
     * @param alignments the best of each of the genome's bases
     * @param alignedShare the share of its bases that are in one-to-one alignments
     */
    Ranges trusted(List<Ranked> alignments, double alignedShare) {
        Ranges ambiguous = new Ranges();
        List<Ranges.Range> contigs = new ArrayList<>(contigsFrom(shortestTrusted()));
        for (Ranked ranked : alignments) {
            PairwiseAlignment alignment = ranked.alignment();
            if (ranked.mapq() < LEAST_MAPQ) {
                ambiguous.add(alignment.start(Side.QUERY), alignment.end(Side.QUERY));
            }
            Ranges.Range contig = range(genome.text().contigs().contigAt(alignment.start(Side.QUERY)));
            if (alignedShare >= NEARLY_ALL && contig.length() < FRAGMENT && isSingleCopy(contig, ranked)) {
                contigs.add(contig);
            }
        }
        Ranges trusted = new Ranges();
        for (Ranges.Range contig : contigs) {
            if (contig.length() > 2 * END_MARGIN) {
                ambiguous
                        .missingFrom(contig.start() + END_MARGIN, contig.end() - END_MARGIN)
                        .forEach(range -> trusted.add(range.start(), range.end()));
            }
        }
        return trusted;
    }

    /** Whether all of a contig fits one place and no other, and so well that it is no blend of copies that differ. */
    private static boolean isSingleCopy(Ranges.Range contig, Ranked ranked) {
        PairwiseAlignment alignment = ranked.alignment();
        long start = contig.start() + END_MARGIN;
        long end = contig.end() - END_MARGIN;
        if (ranked.rivalScore() > 0 || alignment.start(Side.QUERY) > start || alignment.end(Side.QUERY) < end) {
            return false;
        }
        PairwiseAlignment inner = alignment.slice(Side.QUERY, start, end);
        return inner != null && inner.events() <= 1;
    }

    /** The contigs that keep their calls at a site that is in doubt. */
    Ranges longContigs() {
        Ranges ranges = new Ranges();
        contigsFrom(isSmall() ? 0 : SHORT_CONTIG).forEach(contig -> ranges.add(contig.start(), contig.end()));
        return ranges;
    }

    /** The letters on the contigs of a draft that are too short to be trusted by themselves. */
    long fragmentBases() {
        return total(contigsFrom(0)) - total(contigsFrom(shortestTrusted()));
    }

    private int shortestTrusted() {
        List<Ranges.Range> contigs = contigsFrom(0);
        boolean isFinished = contigs.size() <= MOST_REPLICONS
                && contigs.stream().anyMatch(contig -> 2 * contig.length() >= total(contigs));
        return isSmall() || isFinished ? 0 : FRAGMENT;
    }

    private boolean isSmall() {
        return genome.positions() <= SMALL_GENOME;
    }

    private List<Ranges.Range> contigsFrom(int leastLength) {
        Contigs contigs = genome.text().contigs();
        return IntStream.range(genome.firstContig(), genome.endContig())
                .filter(contig -> contigs.length(contig) >= leastLength)
                .mapToObj(this::range)
                .toList();
    }

    private Ranges.Range range(int contig) {
        return new Ranges.Range(
                genome.text().contigs().start(contig), genome.text().contigs().end(contig));
    }

    private static long total(List<Ranges.Range> contigs) {
        return contigs.stream().mapToLong(Ranges.Range::length).sum();
    }
}
