package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MappabilityJob;
import dev.tammar.api.Output;
import java.nio.file.Path;

final class MappabilityCommand extends Subcommand {
    private final Argument<GenomeFile> reference = arguments.reference();
    private final Argument<Integer> length =
            arguments.option("-l|--length", "N", Integer.class, "The read length (default: 100).");
    private final Argument<Integer> mismatches = arguments.option(
            "-k|--mismatches",
            "K",
            Integer.class,
            "The most mismatches with which a read still matches a place (default: 0).");
    private final Argument<MappabilityJob.Format> format = arguments.option(
            "--format",
            "FORMAT",
            MappabilityJob.Format.class,
            "bedgraph, or bed for only the uniquely mappable regions (default: by the extension of -o, else bedgraph).");
    private final Argument<Path> output = arguments.output();

    MappabilityCommand() {
        super(
                "mappability",
                "Computes mappability: 1 over the number of places that the read at each position matches.",
                "tammar mappability genome.fa -l 100 -k 2 -o genome.bedgraph",
                "tammar mappability genome.fa -l 36 -o unique.bed");
    }

    @Override
    Task prepare() {
        MappabilityJob.Format written =
                Extensions.format(format.orNull(), output.orNull(), MappabilityJob.Format.BEDGRAPH);
        MappabilityJob job = MappabilityJob.of(reference.get(), length.or(100))
                .mismatches(mismatches.or(0))
                .format(written);
        Output target = output(output.orNull(), written);
        return settings -> "found " + count(job.run(target, settings), "position") + " of mappability 1";
    }
}
