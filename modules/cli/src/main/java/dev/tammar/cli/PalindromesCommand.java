package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.PalindromesJob;
import java.nio.file.Path;

final class PalindromesCommand extends Subcommand {
    private final Argument<GenomeFile> reference = arguments.reference();
    private final Argument<Integer> minLength = arguments.option(
            "-l|--min-length", "N", Integer.class, "The minimum length of both arms together (default: 12).");
    private final Argument<Integer> mismatches = arguments.option(
            "-k|--mismatches", "K", Integer.class, "The most mismatches between the two arms (default: 0).");
    private final Argument<Integer> maxLoop =
            arguments.option("--max-loop", "N", Integer.class, "The longest loop between the arms (default: 0).");
    private final Argument<Boolean> mirror =
            arguments.flag("--mirror", "Find mirror repeats: each arm is the reverse of the other, not complemented.");
    private final Argument<Boolean> longest =
            arguments.flag("--longest", "Report only the palindromes with the longest arms, ignoring -l.");
    private final Argument<Path> output = arguments.output();
    private final Argument<PalindromesJob.Format> format = arguments.option(
            "--format",
            "FORMAT",
            PalindromesJob.Format.class,
            "tsv or bed (default: by the extension of -o, else tsv).");

    PalindromesCommand() {
        super(
                "palindromes",
                "Finds palindromes and hairpins: two arms, each the reverse complement of the other.",
                "tammar palindromes genome.fa --longest",
                "tammar palindromes genome.fa -l 30 -k 1 --max-loop 10 -o hairpins.bed");
    }

    @Override
    Task prepare() {
        PalindromesJob.Format written = Extensions.format(format.orNull(), output.orNull(), PalindromesJob.Format.TSV);
        PalindromesJob job = PalindromesJob.of(reference.get())
                .mismatches(mismatches.or(0))
                .maxLoop(maxLoop.or(0))
                .mirror(mirror.get())
                .longest(longest.get())
                .format(written);
        minLength.ifGiven(job::minLength);
        Output target = output(output.orNull(), written);
        return settings -> "wrote " + count(job.run(target, settings), "palindrome") + " to " + target.name();
    }
}
