package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import java.util.List;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Declares the option {@code --gaps}, and applies it to every genome of a command. */
final class GapsChoice {
    private static final String OPTION = "--gaps";

    private GapsChoice() {}

    static void declare(ArgumentList arguments) {
        arguments.option(
                OPTION,
                "drop|keep",
                GenomeFile.Gaps.class,
                "Remove the gap character '-' from genomes, or read it as N (default: refuse such a genome).");
    }

    /** Applies {@code --gaps} to each genome that is named on the command line. */
    static void applyToArguments(CommandSpec command) {
        for (ArgSpec argument : command.args()) {
            Object value = argument.getValue();
            if (value instanceof GenomeFile genome) {
                argument.setValue(apply(command, genome));
            } else if (value instanceof List<?> list && !list.isEmpty() && list.getFirst() instanceof GenomeFile) {
                argument.setValue(list.stream()
                        .map(genome -> apply(command, (GenomeFile) genome))
                        .toList());
            }
        }
    }

    /**
     * Returns {@code genome} with {@code --gaps} applied. Call it for a genome that is not on the command line, such as
     * one from a list file.
     */
    static GenomeFile apply(CommandSpec command, GenomeFile genome) {
        GenomeFile.Gaps gaps = command.findOption(OPTION).getValue();
        return gaps == null ? genome : genome.withGaps(gaps);
    }
}
