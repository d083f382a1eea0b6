package dev.tammar.cli;

import dev.tammar.api.StringFormat;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code shared} and {@code repeats} have in common. */
final class StringChoices {
    enum Strand {
        BOTH,
        FORWARD
    }

    @Option(names = "--longest", order = 10, description = "Keep only the longest, ties included, whatever -l is.")
    boolean longest;

    @Option(names = "--strand", paramLabel = "WHICH", order = 11, description = "both (default) or forward.")
    private Strand strand = Strand.BOTH;

    @Option(names = "--regions", order = 12, description = "Merge the occurrences into the stretches that they cover.")
    boolean regions;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 20,
            description = "Default: standard output.")
    @Nullable
    Path output;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 21,
            description = "tsv, bed or fasta (default: by the extension of -o, else tsv).")
    private @Nullable StringFormat format;

    boolean bothStrands() {
        return strand == Strand.BOTH;
    }

    StringFormat format() {
        return Extensions.format(format, output, StringFormat.TSV);
    }
}
