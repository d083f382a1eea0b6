package dev.tammar.cli;

import dev.tammar.api.StringFormat;
import java.nio.file.Path;

/** The options that {@code shared} and {@code repeats} have in common. */
final class StringChoices {
    enum Strand {
        BOTH,
        FORWARD
    }

    final Argument<Boolean> longest;
    final Argument<Boolean> regions;
    final Argument<Path> output;

    private final Argument<Strand> strand;
    private final Argument<StringFormat> format;

    StringChoices(ArgumentList arguments) {
        longest = arguments.flag("--longest", "Report only the longest, with any ties, ignoring -l.");
        strand = arguments.option(
                "--strand", "WHICH", Strand.class, "The strands to compare: both (default) or forward.");
        regions = arguments.flag("--regions", "Report the merged regions that the occurrences cover.");
        output = arguments.output();
        format = arguments.option(
                "--format",
                "FORMAT",
                StringFormat.class,
                "tsv, bed or fasta (default: by the extension of -o, else tsv).");
    }

    boolean bothStrands() {
        return strand.or(Strand.BOTH) == Strand.BOTH;
    }

    StringFormat format() {
        return Extensions.format(format.orNull(), output.orNull(), StringFormat.TSV);
    }
}
