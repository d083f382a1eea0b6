package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MatchesJob;
import dev.tammar.api.Output;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "matches",
        description = "Finds the maximal exact matches between a reference and both strands of a query.",
        footer = {
            "  tammar matches a.fa b.fa --kind mum --plot dots.png -o mums.tsv",
            "  tammar matches genome.fa.tammar draft.fa.gz -l 50 -o mems.paf"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the parameters.
final class MatchesCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "REF", description = "A FASTA or an index.")
    private GenomeFile reference;

    @Parameters(index = "1", paramLabel = "QUERY", description = "A FASTA of any size.")
    private GenomeFile query;

    @Option(
            names = {"-l", "--min-length"},
            paramLabel = "N",
            order = 1,
            description = "The least length (default: 20).")
    private @Nullable Integer minLength;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            order = 2,
            description = "mem: all (default). mam: unique in the reference. mum: and in the query's record.")
    private MatchesJob.Kind kind = MatchesJob.Kind.MEM;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 3,
            description = "Default: standard output.")
    private @Nullable Path output;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 4,
            description = "tsv, paf or mummer (default: by the extension of -o, else tsv).")
    private MatchesJob.@Nullable Format format;

    @Option(names = "--plot", paramLabel = "FILE", order = 5, description = "Also draw a dot plot, as .png or .svg.")
    private @Nullable Path plot;

    @Override
    Task prepare() {
        MatchesJob job = MatchesJob.of(reference, query)
                .kind(kind)
                .format(Extensions.format(format, output, MatchesJob.Format.TSV));
        ifGiven(minLength, job::minLength);
        ifGiven(plot, file -> job.plot(Output.toFile(file), picture(file)));
        Output target = output(output);
        return settings -> "wrote " + count(job.run(target, settings), kind.name()) + " to " + target.name();
    }

    private static MatchesJob.Picture picture(Path file) {
        return Arrays.stream(MatchesJob.Picture.values())
                .filter(picture -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + picture))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the name of a plot must end in .png or .svg"));
    }
}
