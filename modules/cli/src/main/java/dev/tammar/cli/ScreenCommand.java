package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.ScreenJob;
import dev.tammar.api.ScreenSummary;
import dev.tammar.api.StringFormat;
import dev.tammar.cli.Subcommand.Task;
import java.nio.file.Path;
import java.util.List;

final class ScreenCommand extends Subcommand {
    private final Argument<List<GenomeFile>> genomes = arguments.parameters(
            "GENOME", 0, GenomeFile.class, "Assemblies as FASTA, GenBank or GFF. NAME=FILE sets a name.");
    private final Argument<List<Path>> genes = arguments.repeatable(
            "--genes", "FASTA", Path.class, "The genes, as nucleotides. Required, and may be repeated.");
    private final Argument<List<Path>> lists = GenomeChoices.lists(arguments, "--list", "more genomes");
    private final Argument<Boolean> byContig =
            arguments.flag("--by-contig", "Treat every contig as a separate genome.");
    private final Argument<Double> minIdentity = arguments.option(
            "--min-identity",
            "F",
            Double.class,
            "The minimum identity: 0.7 to 1 (default: " + ScreenJob.DEFAULT_MIN_IDENTITY + ").");
    private final Argument<Double> minCoverage = arguments.option(
            "--min-coverage",
            "F",
            Double.class,
            "The minimum fraction of a gene that must align, unless a contig ends within it (default: "
                    + ScreenJob.DEFAULT_MIN_COVERAGE + ").");
    private final Argument<Boolean> matrix = arguments.flag(
            "--matrix", "Write a row for each gene and a column for each genome, with the number of copies.");
    private final Argument<Path> output = arguments.output();
    private final Argument<StringFormat> format = arguments.option(
            "--format", "FORMAT", StringFormat.class, "tsv, bed or fasta (default: by the extension of -o, else tsv).");

    ScreenCommand() {
        super(
                "screen",
                "Finds which genes of a FASTA file each assembly has, and names the best allele for each place.",
                "tammar screen isolates/*.fa --genes resfinder.fa -o resistance.tsv",
                "tammar screen isolates/*.fa --genes toxins.fa --min-identity 0.95 --matrix");
    }

    @Override
    Task prepare() {
        require(genes.isGiven(), "give the genes with --genes");

        refuseGenomesAround("--genes");
        StringFormat written = Extensions.format(format.orNull(), output.orNull(), StringFormat.TSV);
        ScreenJob job = ScreenJob.of(
                        GenomeChoices.all(genomes, lists, "Missing required parameter: 'GENOME'"),
                        genes.get().getFirst())
                .byContig(byContig.get())
                .matrix(matrix.get())
                .format(written);
        genes.get().stream().skip(1).forEach(job::moreGenes);
        minIdentity.ifGiven(job::minIdentity);
        minCoverage.ifGiven(job::minCoverage);
        Output target = output(output.orNull(), written);
        return settings -> {
            ScreenSummary found = job.run(target, settings);
            return format(
                    "found %s at %s, in %,d of %s; wrote %s",
                    count(found.genesFound(), "gene"),
                    count(found.places(), "place"),
                    found.genomesWithGenes(),
                    count(found.genomes(), "genome"),
                    target.name());
        };
    }
}
