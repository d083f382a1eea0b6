package dev.tammar.compare.internal.job.screen;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.job.GenomeNames;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.compare.internal.screen.GeneHit;
import dev.tammar.compare.internal.screen.GeneScreen;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.InOrder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.output.Sink;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Runs {@code screen}: searches genomes for genes, one genome on each thread, and writes the hits in input order. */
public final class Screening {
    /** The memory for each thread: a bacterial genome's sequence, and its alignments to every allele of its genes. */
    private static final long THREAD_BYTES = 32 * Sizes.MIB;

    /** The summary of a run: the numbers of hits, of genomes with any hit, and of distinct genes found. */
    public record Totals(long places, int genomesWithGenes, int genesFound) {}

    /**
     * A hit, with its contig's name and its sequence copied so that the genome can be closed. The range is 0-based and
     * half-open.
     */
    private record Place(GeneHit hit, String contig, long start, long end, String letters) {}

    private record Screened(String genome, List<Place> places) {}

    private final GenePanel panel;
    private final double minIdentity;
    private final double minCoverage;
    private final Set<String> found = new HashSet<>();
    private long places;
    private int genomesWithGenes;

    public Screening(GenePanel panel, double minIdentity, double minCoverage) {
        this.panel = panel;
        this.minIdentity = minIdentity;
        this.minCoverage = minCoverage;
    }

    /**
     * Writes a row or a FASTA record for each hit. {@code heldBytes} is the memory that the input genomes take even
     * while none is being read.
     */
    public Totals writePlaces(Genomes genomes, long heldBytes, RowFormat format, Sink sink, Workspace workspace) {
        Table table = format == RowFormat.TSV
                ? new Table(sink, "genome", "contig", "start", "end", "strand", "gene", "coverage", "identity")
                : new Table(sink);
        return screen(genomes, heldBytes, format == RowFormat.FASTA, workspace, screened -> {
            screened.places().forEach(place -> write(screened.genome(), place, format, table));
        });
    }

    /** Writes a row for each gene, in the order of the gene file, with its copy number in each genome. */
    public Totals writeMatrix(Genomes genomes, long heldBytes, Sink sink, Workspace workspace) {
        List<String> names = new ArrayList<>();
        Map<String, int[]> copies = new HashMap<>();
        Totals totals = screen(genomes, heldBytes, false, workspace, screened -> {
            screened.places().stream()
                    .map(Place::hit)
                    .collect(Collectors.groupingBy(panel::nameOf))
                    .forEach((gene, hits) -> copies.computeIfAbsent(gene, _ -> new int[genomes.files()])[names.size()] =
                            GeneHit.copies(hits));
            names.add(screened.genome());
        });
        Table table = Table.withOwnHeader(sink);
        table.cells().text("gene");
        names.forEach(table.cells()::name);
        table.endRow();
        for (String gene : new LinkedHashSet<>(panel.names())) {
            table.cells().name(gene);
            Arrays.stream(copies.getOrDefault(gene, new int[names.size()])).forEach(table.cells()::number);
            table.endRow();
        }
        return totals;
    }

    private Totals screen(
            Genomes genomes, long heldBytes, boolean withLetters, Workspace workspace, Consumer<Screened> taker) {
        long bases = panel.text().length();
        Workspace fitted = workspace.fit(
                "screening for " + Limits.format(bases) + " bases of genes",
                heldBytes + GeneScreen.memoryFor(panel.text(), minIdentity, minCoverage),
                THREAD_BYTES,
                "allow more memory, or give fewer genes");
        workspace.progress().stage("indexing the genes", Progress.UNKNOWN);
        try (GeneScreen screen = new GeneScreen(panel.text(), minIdentity, minCoverage)) {
            InOrder.forEach(
                    "screening genomes",
                    genomes.files(),
                    fitted,
                    genomes.resultsOf(genome -> new Screened(
                            genome.name(),
                            screen.find(genome.letters()).stream()
                                    .map(hit -> place(hit, genome.letters().text(), withLetters))
                                    .toList())),
                    taker.andThen(this::count));
        }
        return new Totals(places, genomesWithGenes, found.size());
    }

    private void count(Screened screened) {
        places += screened.places().size();
        genomesWithGenes += screened.places().isEmpty() ? 0 : 1;
        screened.places().forEach(place -> found.add(panel.nameOf(place.hit())));
    }

    private static Place place(GeneHit hit, PackedText text, boolean withLetters) {
        long start = hit.alignment().start(Side.QUERY);
        int length = Math.toIntExact(hit.alignment().length(Side.QUERY));
        byte[] letters = new byte[withLetters ? length : 0];
        for (int i = 0; i < letters.length; i++) {
            letters[i] = hit.alignment().isReverse()
                    ? Bases.complement(text.letter(start + length - 1 - i))
                    : text.letter(start + i);
        }
        int contig = text.contigs().contigAt(start);
        long offset = start - text.contigs().start(contig);
        return new Place(
                hit,
                text.contigs().name(contig),
                offset,
                offset + length,
                new String(letters, StandardCharsets.US_ASCII));
    }

    private void write(String genome, Place place, RowFormat format, Table table) {
        GeneHit hit = place.hit();
        PairwiseAlignment alignment = hit.alignment();
        String gene = panel.nameOf(hit);
        String coverage = Table.fraction(hit.coveredBases(), hit.geneLength());
        String identity = Table.fraction(hit.matches(), alignment.columns());
        switch (format) {
            case TSV -> {
                table.cells()
                        .name(genome)
                        .name(place.contig())
                        .number(place.start() + 1)
                        .number(place.end());
                table.cells()
                        .strand(alignment.isReverse())
                        .name(gene)
                        .text(coverage)
                        .text(identity);
                table.endRow();
            }
            case BED -> {
                table.cells()
                        .name(place.contig())
                        .number(place.start())
                        .number(place.end())
                        .name(gene);
                table.cells()
                        .number(1000 * hit.matches() / alignment.columns())
                        .strand(alignment.isReverse())
                        .name(genome);
                table.endRow();
            }
            case FASTA ->
                table.addFasta(
                        GenomeNames.asWord(genome) + "#" + place.contig() + ":" + (place.start() + 1) + "-"
                                + place.end() + " gene=" + gene + " strand=" + (alignment.isReverse() ? "-" : "+")
                                + " coverage=" + coverage + " identity=" + identity,
                        place.letters().getBytes(StandardCharsets.US_ASCII));
        }
    }
}
