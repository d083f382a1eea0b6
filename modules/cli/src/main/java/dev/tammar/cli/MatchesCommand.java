package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MatchesJob;
import dev.tammar.api.Output;
import dev.tammar.cli.Subcommand.Task;
import java.nio.file.Path;

final class MatchesCommand extends Subcommand {
    private final Argument<GenomeFile> reference = arguments.reference();
    private final Argument<GenomeFile> query =
            arguments.parameter("QUERY", GenomeFile.class, "The query: a FASTA file of any size.");
    private final Argument<Integer> minLength =
            arguments.option("-l|--min-length", "N", Integer.class, "The shortest match to report (default: 20).");
    private final Argument<MatchesJob.Kind> kind = arguments.option(
            "--kind",
            "KIND",
            MatchesJob.Kind.class,
            "mem: all maximal matches (default). mam: only those unique in the reference. mum: only those unique in both the reference and the query record.");
    private final Argument<Path> output = arguments.output();
    private final Argument<MatchesJob.Format> format = arguments.option(
            "--format",
            "FORMAT",
            MatchesJob.Format.class,
            "tsv, paf or mummer (default: by the extension of -o, else tsv).");
    private final Argument<Path> plot =
            arguments.option("--plot", "FILE", Path.class, "Also draw a dot plot, as .png or .svg.");

    private final Argument<Boolean> layout =
            arguments.flag("--layout", "In the plot, order and orient the query's contigs along the reference.");

    MatchesCommand() {
        super(
                "matches",
                "Finds the maximal exact matches between a reference and both strands of a query.",
                "tammar matches a.fa b.fa --kind mum --plot dots.png -o mums.tsv",
                "tammar matches genome.fa.tammar draft.fa.gz -l 50 -o mems.paf");
    }

    @Override
    Task prepare() {
        MatchesJob.Kind wanted = kind.or(MatchesJob.Kind.MEM);
        MatchesJob.Format written = Extensions.format(format.orNull(), output.orNull(), MatchesJob.Format.TSV);
        MatchesJob job = MatchesJob.of(reference.get(), query.get())
                .kind(wanted)
                .format(written)
                .layout(layout.get());
        if (layout.get() && !plot.isGiven()) {
            throw new IllegalArgumentException("--layout arranges a plot, so give --plot too");
        }
        minLength.ifGiven(job::minLength);
        plot.ifGiven(file -> job.plot(sideFile(file), Extensions.picture(file)));
        Output target = output(output.orNull(), written);
        return settings -> "wrote " + count(job.run(target, settings), wanted.name()) + " to " + target.name();
    }
}
