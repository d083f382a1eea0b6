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
 * Decides which parts of an assembly are reliable enough to call SNPs in. Assemblers make errors at the ends of
 * contigs. And a draft's short contig is often a collapsed repeat, whose consensus may differ from every real copy.
 */
record ContigTrust(ContigRange genome) {
    /** No SNP is called within this many bases of a contig's end. */
    private static final int END_MARGIN = 100;

    /**
     * In a genome of at most this many bases, such as a segmented virus, short contigs are not suspected of being
     * repeats.
     */
    private static final int SMALL_GENOME = 500_000;

    /** No SNP is called on a draft's contig shorter than this, unless its alignment shows that it is single-copy. */
    private static final int FRAGMENT = 5_000;

    /**
     * A contig shorter than this loses its call at any site where {@link WordCheck} found a misaligned allele in some
     * genome.
     */
    private static final int SHORT_CONTIG = 10_000;

    /** An assembly counts as finished if it has at most this many contigs, and the longest is at least half of it. */
    private static final int MOST_REPLICONS = 12;

    /** No SNP is called in an alignment with a lower MAPQ, since it may be to the wrong copy of a repeat. */
    private static final int LEAST_MAPQ = 20;

    /**
     * If this fraction of a draft aligns, the reference is taken to have the same replicons and repeat copies as the
     * draft.
     */
    private static final double NEARLY_ALL = 0.99;

    /**
     * Returns the positions of the genome at which SNPs may be called.
     *
     * @param alignments the best alignment of each part of the genome
     * @param alignedShare the fraction of the genome's bases that are in one-to-one alignments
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

    /**
     * Returns whether a contig, apart from its ends, aligns to exactly one locus with at most one difference. A
     * collapsed repeat would not.
     */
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

    /**
     * Returns the contigs that are long enough to keep their calls even where {@link WordCheck} found a misaligned
     * allele in some genome.
     */
    Ranges longContigs() {
        Ranges ranges = new Ranges();
        contigsFrom(isSmall() ? 0 : SHORT_CONTIG).forEach(contig -> ranges.add(contig.start(), contig.end()));
        return ranges;
    }

    /**
     * Returns the total length of the draft's contigs that are shorter than {@link #FRAGMENT}. It is 0 for a small or
     * finished genome.
     */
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
