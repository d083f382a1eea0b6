package dev.tammar.api;

import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.screen.GenePanel;
import dev.tammar.compare.internal.job.screen.Screening;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds which of some genes each genome has, as {@code tammar screen} does. It names the best gene for each place.
 *
 * {@snippet :
 * ScreenJob.of(genomes, Path.of("resfinder.fa")).minIdentity(0.9).run(Output.toFile(Path.of("genes.tsv")), Settings.defaults());
 * }
 */
public final class ScreenJob {
    /** The least identity, unless {@link #minIdentity} is set. */
    public static final double DEFAULT_MIN_IDENTITY = 0.8;

    /** The least coverage, unless {@link #minCoverage} is set. */
    public static final double DEFAULT_MIN_COVERAGE = 0.8;

    private final List<GenomeFile> genomes;
    private final Path genes;
    private double minIdentity = DEFAULT_MIN_IDENTITY;
    private double minCoverage = DEFAULT_MIN_COVERAGE;
    private boolean byContig;
    private boolean matrix;
    private StringFormat format = StringFormat.TSV;

    private ScreenJob(List<GenomeFile> genomes, Path genes) {
        this.genomes = genomes;
        this.genes = genes;
    }

    /** Of FASTA, GenBank or GFF files, and a FASTA file of genes as nucleotides. */
    public static ScreenJob of(List<GenomeFile> genomes, Path genes) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        return new ScreenJob(List.copyOf(genomes), genes);
    }

    /** The least share of an alignment's columns that match, from 0.7 to 1. */
    public ScreenJob minIdentity(double identity) {
        minIdentity = Arguments.fraction(HomologySearch.LEAST_IDENTITY, identity, "the least identity");
        return this;
    }

    /** The least share of a gene that aligns, from 0 to 1. What lies past a contig's end does not count against it. */
    public ScreenJob minCoverage(double coverage) {
        minCoverage = Arguments.fraction(0, coverage, "the least coverage");
        return this;
    }

    /** Makes every record a genome of its own. */
    public ScreenJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /** Writes a row for each gene and a column for each genome, with the number of copies. It is always TSV. */
    public ScreenJob matrix(boolean on) {
        matrix = on;
        return requireOneLayout();
    }

    /** The default is TSV. FASTA has the genome's own sequence at each place, on the gene's strand. */
    public ScreenJob format(StringFormat wanted) {
        format = wanted;
        return requireOneLayout();
    }

    private ScreenJob requireOneLayout() {
        Arguments.require(
                !matrix || format == StringFormat.TSV, "the matrix is a table, and can only be written as tsv");
        return this;
    }

    /** Writes what docs/screen.md describes. */
    public ScreenSummary run(Output output, Settings settings) {
        List<Path> inputs = Stream.concat(GenomeFiles.inputs(genomes).stream(), Stream.of(genes))
                .toList();
        try (Sink sink = Outputs.open(output, inputs)) {
            Workspace workspace = settings.workspace(sink);
            try (GenePanel panel = GenePanel.read(genes, workspace)) {
                ScreenSummary summary = new AssemblySource(genomes, byContig, settings).once(workspace, opened -> {
                    Screening screening = new Screening(panel, minIdentity, minCoverage);
                    Screening.Totals totals = matrix
                            ? screening.writeMatrix(opened.genomes(), opened.heldBytes(), sink, workspace)
                            : screening.writePlaces(
                                    opened.genomes(),
                                    opened.heldBytes(),
                                    RowFormat.valueOf(format.name()),
                                    sink,
                                    workspace);
                    return new ScreenSummary(
                            opened.genomes().files(), totals.genomesWithGenes(), totals.genesFound(), totals.places());
                });
                sink.commit();
                return summary;
            }
        }
    }
}
