package dev.tammar.api;

import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.screen.GenePanel;
import dev.tammar.compare.internal.job.screen.Screening;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds which genes of a FASTA file are present in each genome, as {@code tammar screen} does. Where several genes
 * align to one locus, it reports the best.
 *
 * {@snippet :
 * ScreenJob.of(genomes, Path.of("resfinder.fa")).minIdentity(0.9).run(Output.toFile(Path.of("genes.tsv")), Settings.defaults());
 * }
 */
public final class ScreenJob {
    /** The default of {@link #minIdentity}, as a fraction. */
    public static final double DEFAULT_MIN_IDENTITY = 0.8;

    /** The default of {@link #minCoverage}, as a fraction. */
    public static final double DEFAULT_MIN_COVERAGE = 0.8;

    private final List<GenomeFile> genomes;
    private final List<Path> genes = new ArrayList<>();
    private double minIdentity = DEFAULT_MIN_IDENTITY;
    private double minCoverage = DEFAULT_MIN_COVERAGE;
    private boolean byContig;
    private boolean matrix;
    private StringFormat format = StringFormat.TSV;

    private ScreenJob(List<GenomeFile> genomes, Path genes) {
        this.genomes = genomes;
        this.genes.add(genes);
    }

    /**
     * Creates a job for genomes in FASTA, GenBank or GFF files, and a FASTA file with the nucleotide sequences of the
     * genes.
     */
    public static ScreenJob of(List<GenomeFile> genomes, Path genes) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        return new ScreenJob(List.copyOf(genomes), genes);
    }

    /** Adds the genes of another FASTA file. */
    public ScreenJob moreGenes(Path fasta) {
        genes.add(fasta);
        return this;
    }

    /**
     * Sets the minimum identity, from 0.7 to 1. Identity is the fraction of an alignment's columns that are matches.
     */
    public ScreenJob minIdentity(double identity) {
        minIdentity = Arguments.fraction(HomologySearch.LEAST_IDENTITY, identity, "the minimum identity");
        return this;
    }

    /**
     * Sets the minimum fraction of a gene's length that must align, from 0 to 1. Any part of the gene that would lie
     * beyond the end of a contig is not held against it.
     */
    public ScreenJob minCoverage(double coverage) {
        minCoverage = Arguments.fraction(0, coverage, "the minimum coverage");
        return this;
    }

    /** Sets whether each contig is treated as a separate genome. */
    public ScreenJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /**
     * Sets whether to write a matrix of copy numbers, with a row for each gene and a column for each genome. The matrix
     * is always TSV.
     */
    public ScreenJob matrix(boolean on) {
        matrix = on;
        return requireOneLayout();
    }

    /**
     * Sets the output format, which is TSV by default. FASTA output has the genome's sequence at each hit, oriented
     * like the gene.
     */
    public ScreenJob format(StringFormat wanted) {
        format = wanted;
        return requireOneLayout();
    }

    private ScreenJob requireOneLayout() {
        Arguments.require(
                !matrix || format == StringFormat.TSV, "the matrix is a table, and can only be written as tsv");
        return this;
    }

    /** Runs the job, and writes the output that docs/screen.md describes. */
    public ScreenSummary run(Output output, Settings settings) {
        List<Path> inputs = Stream.concat(GenomeFiles.inputs(genomes).stream(), genes.stream())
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
