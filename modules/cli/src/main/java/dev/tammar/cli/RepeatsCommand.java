package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.RepeatsJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "repeats",
        description = "Finds the strings that occur more than once in a genome, on either strand.",
        footer = {"  tammar repeats genome.fa --longest", "  tammar repeats genome.fa -l 500 --regions -o repeats.bed"})
@SuppressWarnings("NullAway.Init") // picocli sets the parameter.
final class RepeatsCommand extends Subcommand {
    @Parameters(paramLabel = "REF", description = "A FASTA or an index.")
    private GenomeFile reference;

    @Option(
            names = {"-l", "--min-length"},
            paramLabel = "N",
            order = 1,
            description = "The least length (default: 100).")
    private @Nullable Integer minLength;

    @Option(
            names = "--copies",
            paramLabel = "N",
            order = 2,
            description = "The least number of occurrences (default: 2).")
    private @Nullable Integer copies;

    @Mixin
    private StringChoices choices = new StringChoices();

    @Override
    Task prepare() {
        RepeatsJob job = RepeatsJob.of(reference)
                .longest(choices.longest)
                .regions(choices.regions)
                .bothStrands(choices.bothStrands())
                .format(choices.format());
        ifGiven(minLength, job::minLength);
        ifGiven(copies, job::copies);
        Output target = output(choices.output);
        return settings -> "wrote " + count(job.run(target, settings), choices.regions ? "region" : "repeat") + " to "
                + target.name();
    }
}
