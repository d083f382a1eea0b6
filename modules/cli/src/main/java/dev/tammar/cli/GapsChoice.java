package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import java.util.List;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** {@code --gaps}, which holds for every genome of a call. */
final class GapsChoice {
    private static final String OPTION = "--gaps";

    private GapsChoice() {}

    static void declare(ArgumentList arguments) {
        arguments.option(
                OPTION,
                "drop|keep",
                GenomeFile.Gaps.class,
                "Leave '-' in a genome out, or read it as N (default: refuse it).");
    }

    /** Sets it in each genome that the call names. */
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

    /** For a genome that comes from elsewhere, such as a list. */
    static GenomeFile apply(CommandSpec command, GenomeFile genome) {
        GenomeFile.Gaps gaps = command.findOption(OPTION).getValue();
        return gaps == null ? genome : genome.withGaps(gaps);
    }
}
