package dev.tammar.compare.internal.screen;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.Homology;
import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.compare.internal.homology.SeedTable;
import dev.tammar.compare.internal.homology.SpacedSeed;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Screens genomes for the genes of a panel. Any number of threads may share it. */
public final class GeneScreen implements AutoCloseable {
    /** The shortest gene allowed, in bases. A shorter one could not reach the minimum score of an alignment. */
    public static final int SHORTEST_GENE = HomologySearch.MIN_SCORE / HomologySearch.SCORING.match();

    /** Genes shorter than this many bases are searched with the more sensitive seed. */
    private static final int SHORT_GENE = 300;

    /** The shortest piece of a gene that is reported at a contig's end. A shorter one does not identify its gene. */
    private static final int SHORTEST_PIECE = 50;

    /** That of blastn. */
    private static final int DROP_OFF = 110;

    private static final List<SpacedSeed> SEEDS = List.of(SpacedSeed.USUAL, SpacedSeed.SENSITIVE);

    private final PackedText genes;
    private final double minIdentity;
    private final double minCoverage;
    private final List<SeedTable> tables = new ArrayList<>();
    private final HomologySearch.Effort effort;

    /** Indexes the genes, each of which is a contig of the text. The text stays the caller's. */
    public GeneScreen(PackedText genes, double minIdentity, double minCoverage) {
        this.genes = genes;
        this.minIdentity = minIdentity;
        this.minCoverage = minCoverage;
        effort = new HomologySearch.Effort(
                Integer.MAX_VALUE, DROP_OFF, length -> (long) (minCoverage * length), minIdentity, (_, _) -> true);
        for (SpacedSeed seed : SEEDS) {
            IntUnaryOperator steps = steps(genes, seed, minIdentity, minCoverage);
            if (SeedTable.mostSeeds(genes, steps) > 0) {
                tables.add(new SeedTable(genes, steps, seed));
            }
        }
    }

    /** Returns the memory that a screen with these arguments takes, the genes' letters included. */
    public static long memoryFor(PackedText genes, double minIdentity, double minCoverage) {
        return genes.length() / 4
                + SEEDS.stream()
                        .mapToLong(seed -> SeedTable.memoryFor(
                                SeedTable.mostSeeds(genes, steps(genes, seed, minIdentity, minCoverage))))
                        .sum();
    }

    /** A gene's seeds depend only on its own length, so what is found of it does not depend on the other genes. */
    private static IntUnaryOperator steps(PackedText genes, SpacedSeed seed, double minIdentity, double minCoverage) {
        return gene -> {
            long length = genes.contigs().length(gene);
            return (length < SHORT_GENE) == (seed == SpacedSeed.SENSITIVE)
                    ? seed.stepFor(minCoverage * length, minIdentity)
                    : 0;
        };
    }

    /** Returns the best gene for each locus of the genome, in genome order. */
    public List<GeneHit> find(ContigRange genome) {
        List<GeneHit> hits = new ArrayList<>();
        HomologySearch.run(genome, genes, tables, effort, stretch -> {
            for (Homology homology : stretch.homologies()) {
                // A long gap may pull the identity below the threshold, although the part on one side of it passes by
                // itself.
                if (!addIfPassing(homology.alignment(), genome.text(), stretch.range(), hits)) {
                    homology.alignment()
                            .cutAtGapsOver(HomologySearch.LONGEST_GAP)
                            .forEach(side -> addIfPassing(side, genome.text(), stretch.range(), hits));
                }
            }
        });
        return BestGenes.among(hits);
    }

    private boolean addIfPassing(PairwiseAlignment alignment, PackedText genome, Range stretch, List<GeneHit> hits) {
        Contigs panel = genes.contigs();
        int gene = panel.contigAt(alignment.start(Side.REFERENCE));
        long length = panel.length(gene);
        double covered = alignment.length(Side.REFERENCE);
        long head = alignment.start(Side.REFERENCE) - panel.start(gene);
        long tail = panel.end(gene) - alignment.end(Side.REFERENCE);
        long cutOff = cutOff(alignment.isReverse() ? tail : head, alignment.start(Side.QUERY) - stretch.start())
                + cutOff(alignment.isReverse() ? head : tail, stretch.end() - alignment.end(Side.QUERY));
        boolean isCovered = covered / length >= minCoverage;
        boolean isCut = covered >= SHORTEST_PIECE && covered / (length - cutOff) >= minCoverage;
        long matches = alignment.matches()
                + (genes.suffixLength(panel.start(gene)) < length ? allowedByCodes(alignment, genome) : 0);
        boolean passes = (double) matches / alignment.columns() >= minIdentity && (isCovered || isCut);
        if (passes) {
            hits.add(new GeneHit(gene, length, alignment, matches, !isCovered));
        }
        return passes;
    }

    /** Counts the mismatches at which the gene has an IUPAC code that allows the genome's letter. */
    private long allowedByCodes(PairwiseAlignment alignment, PackedText genome) {
        long allowed = 0;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            for (long position = at.start(Side.REFERENCE);
                    at.operation() == Cigar.DIFFERENT && position < at.end(Side.REFERENCE);
                    position++) {
                byte letter = genome.letter(at.queryAt(position));
                allowed += Iupac.includes(
                                genes.letter(position), alignment.isReverse() ? Bases.complement(letter) : letter)
                        ? 1
                        : 0;
            }
        }
        return allowed;
    }

    /**
     * Returns how many of a gene's {@code unaligned} bases on one side are missing because the contig ends {@code room}
     * bases after the alignment.
     */
    private static long cutOff(long unaligned, long room) {
        return room <= HomologySearch.END_SLACK ? Math.max(0, unaligned - room) : 0;
    }

    @Override
    public void close() {
        tables.forEach(SeedTable::close);
    }
}
