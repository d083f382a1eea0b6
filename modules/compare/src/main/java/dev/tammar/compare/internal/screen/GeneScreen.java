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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Screens genomes for the genes of a panel. Any number of threads may share it. */
public final class GeneScreen implements AutoCloseable {
    /** The shortest gene allowed, in bases. A shorter one could not reach the minimum score of an alignment. */
    public static final int SHORTEST_GENE = HomologySearch.MIN_SCORE / HomologySearch.SCORING.match();

    /** Genes shorter than this many bases are searched with the more sensitive seed. */
    private static final int SHORT_GENE = 300;

    /**
     * A gene with more than one IUPAC code in this many bases also gets the sensitive seed, as a code spoils most seeds
     * over it.
     */
    private static final int BASES_PER_RARE_CODE = 100;

    /** The shortest piece of a gene that is reported at a contig's end. A shorter one does not identify its gene. */
    private static final int SHORTEST_PIECE = 50;

    /** The X-drop, which is the same as blastn's. */
    private static final int DROP_OFF = 110;

    private static final List<SpacedSeed> SEEDS = List.of(SpacedSeed.USUAL, SpacedSeed.SENSITIVE);

    private final PackedText genes;
    private final double minIdentity;
    private final double minCoverage;
    private final List<SeedTable> tables = new ArrayList<>();
    private final HomologySearch.Effort effort;

    /** Indexes the genes, each of which is one contig of {@code genes}. The caller still owns that text. */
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

    /**
     * Maps each gene to the distance between its seeds, or to 0 if it uses another seed. This depends only on the gene
     * itself, so the hits of a gene do not depend on the other genes.
     */
    private static IntUnaryOperator steps(PackedText genes, SpacedSeed seed, double minIdentity, double minCoverage) {
        return gene -> {
            long length = genes.contigs().length(gene);
            long otherLetters = genes.breaks().runAtOrAfter(genes.contigs().end(gene))
                    - genes.breaks().runAtOrAfter(genes.contigs().start(gene));
            boolean isDegenerate = otherLetters * BASES_PER_RARE_CODE > length;
            if ((length < SHORT_GENE || isDegenerate) != (seed == SpacedSeed.SENSITIVE)) {
                return 0;
            }
            return isDegenerate ? 1 : seed.stepFor(minCoverage * length, minIdentity);
        };
    }

    /** Returns the best gene for each locus of the genome, in genome order. */
    public List<GeneHit> find(ContigRange genome) {
        List<GeneHit> hits = new ArrayList<>();
        HomologySearch.run(genome, genes, tables, effort, stretch -> {
            Map<Integer, List<PairwiseAlignment>> failedByStrand = new HashMap<>();
            for (Homology homology : stretch.homologies()) {
                PairwiseAlignment whole = homology.alignment();
                if (!addIfPassing(whole, genome.text(), stretch.range(), hits)) {
                    // A long gap may pull the identity below the threshold, although one side of it passes by itself.
                    whole.cutAtGapsOver(HomologySearch.LONGEST_GAP)
                            .forEach(side -> addIfPassing(side, genome.text(), stretch.range(), hits));
                    int strand =
                            2 * genes.contigs().contigAt(whole.start(Side.REFERENCE)) + (whole.isReverse() ? 1 : 0);
                    failedByStrand
                            .computeIfAbsent(strand, _ -> new ArrayList<>())
                            .add(whole);
                }
            }
            failedByStrand.forEach((strand, parts) -> IndelJoiner.joinsOf(
                            parts, genes.contigs().length(strand / 2))
                    .forEach(joined -> addIfPassing(joined, genome.text(), stretch.range(), hits)));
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
