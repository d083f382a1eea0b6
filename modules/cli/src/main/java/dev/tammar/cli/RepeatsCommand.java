package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.RepeatsJob;

final class RepeatsCommand extends Subcommand {
    private final Argument<GenomeFile> reference = arguments.reference();
    private final Argument<Integer> minLength =
            arguments.option("-l|--min-length", "N", Integer.class, "The shortest repeat to report (default: 100).");
    private final Argument<Integer> copies =
            arguments.option("--copies", "N", Integer.class, "The minimum number of copies (default: 2).");
    private final StringChoices choices = new StringChoices(arguments);

    RepeatsCommand() {
        super(
                "repeats",
                "Finds the exact repeats in a genome, on either strand.",
                "tammar repeats genome.fa --longest",
                "tammar repeats genome.fa -l 500 --regions -o repeats.bed");
    }

    @Override
    Task prepare() {
        RepeatsJob job = RepeatsJob.of(reference.get())
                .longest(choices.longest.get())
                .regions(choices.regions.get())
                .bothStrands(choices.bothStrands())
                .format(choices.format());
        minLength.ifGiven(job::minLength);
        copies.ifGiven(job::copies);
        Output target = output(choices.output.orNull(), choices.format());
        return settings -> "wrote " + count(job.run(target, settings), choices.regions.get() ? "region" : "repeat")
                + " to " + target.name();
    }
}
