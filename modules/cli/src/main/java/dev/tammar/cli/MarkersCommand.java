package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MarkersJob;
import dev.tammar.api.Output;
import dev.tammar.api.StringFormat;
import java.nio.file.Path;
import java.util.List;

final class MarkersCommand extends Subcommand {
    private final Argument<List<GenomeFile>> targets = arguments.many(
            "--targets",
            "FASTA",
            GenomeFile.class,
            "The genomes that must contain each marker. NAME=FILE sets a name.");
    private final Argument<List<GenomeFile>> neighbours = arguments.many(
            "--neighbors|--neighbours",
            "FASTA",
            GenomeFile.class,
            "The non-target genomes, which must have no sequence similar to a marker.");
    private final Argument<List<Path>> targetLists = GenomeChoices.lists(arguments, "--target-list", "more targets");
    private final Argument<List<Path>> neighbourLists =
            GenomeChoices.lists(arguments, "--neighbour-list", "more neighbours");
    private final Argument<Integer> minLength = arguments.option(
            "-l|--min-length", "N", Integer.class, "The shortest marker to report, at least 50 (default: 100).");
    private final Argument<String> quorum = GenomeChoices.quorum(arguments, "targets");
    private final Argument<Boolean> byContig =
            arguments.flag("--by-contig", "Treat every contig as a separate genome.");
    private final Argument<Double> maxIdentity = arguments.option(
            "--max-identity",
            "F",
            Double.class,
            "No 50-base window of a marker may align to a neighbour at this identity or more, from 0.7 to 1 (default: 0.8). Lower values are much slower.");
    private final Argument<Path> output = arguments.output();
    private final Argument<StringFormat> format = arguments.option(
            "--format", "FORMAT", StringFormat.class, "tsv, bed or fasta (default: by the extension of -o, else tsv).");
    private final Argument<Path> report =
            arguments.option("--report", "FILE", Path.class, "Also write an HTML report.");

    MarkersCommand() {
        super(
                "markers",
                "Finds diagnostic markers: regions in all target genomes, with nothing similar in any neighbour.",
                "tammar markers --targets pathogens/*.fa --neighbours harmless/*.fa --report markers.html");
    }

    @Override
    Task prepare() {
        StringFormat written = Extensions.format(format.orNull(), output.orNull(), StringFormat.TSV);
        MarkersJob job = MarkersJob.of(
                        GenomeChoices.all(targets, targetLists, "give --targets or --target-list"),
                        GenomeChoices.all(neighbours, neighbourLists, "give --neighbours or --neighbour-list"))
                .byContig(byContig.get())
                .format(written);
        minLength.ifGiven(job::minLength);
        GenomeChoices.setQuorum(quorum, job::inAtLeast, job::inAtLeastPercent);
        maxIdentity.ifGiven(job::maxIdentity);
        report.ifGiven(file -> job.report(output(file, "html")));
        Output target = output(output.orNull(), written);
        return settings -> "wrote " + count(job.run(target, settings), "marker") + " to " + target.name();
    }
}
