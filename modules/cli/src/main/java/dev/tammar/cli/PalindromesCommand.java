package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.PalindromesJob;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "palindromes",
        description = "Finds two arms around a loop, each the reverse complement of the other.",
        footer = {
            "  tammar palindromes genome.fa --longest",
            "  tammar palindromes genome.fa -l 30 -k 1 --max-loop 10 -o hairpins.bed"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the parameter.
final class PalindromesCommand extends Subcommand {
    @Parameters(paramLabel = "REF", description = "A FASTA or an index.")
    private GenomeFile reference;

    @Option(
            names = {"-l", "--min-length"},
            paramLabel = "N",
            order = 1,
            description = "The least length of both arms together (default: 12).")
    private @Nullable Integer minLength;

    @Option(
            names = {"-k", "--mismatches"},
            paramLabel = "K",
            order = 2,
            description = "The pairs that may fail to match (default: 0).")
    private int mismatches;

    @Option(
            names = "--max-loop",
            paramLabel = "N",
            order = 3,
            description = "The most letters between the arms (default: 0).")
    private int maxLoop;

    @Option(names = "--mirror", order = 4, description = "Each arm is the reverse of the other, not complemented.")
    private boolean mirror;

    @Option(names = "--longest", order = 5, description = "Keep only those with the longest arms, whatever -l is.")
    private boolean longest;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 6,
            description = "Default: standard output.")
    private @Nullable Path output;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 7,
            description = "tsv or bed (default: by the extension of -o, else tsv).")
    private PalindromesJob.@Nullable Format format;

    @Override
    Task prepare() {
        PalindromesJob job = PalindromesJob.of(reference)
                .mismatches(mismatches)
                .maxLoop(maxLoop)
                .mirror(mirror)
                .longest(longest)
                .format(Extensions.format(format, output, PalindromesJob.Format.TSV));
        ifGiven(minLength, job::minLength);
        Output target = output(output);
        return settings -> "wrote " + count(job.run(target, settings), "palindrome") + " to " + target.name();
    }
}
