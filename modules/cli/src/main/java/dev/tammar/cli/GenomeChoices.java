package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The options of commands that take many genomes: lists of genome files, and {@code --in}, which says how many must
 * share a result.
 */
final class GenomeChoices {
    private static final Pattern QUORUM = Pattern.compile("(-?\\d{1,9})|(\\d{1,9}(?:\\.\\d+)?) ?%");

    private GenomeChoices() {}

    static Argument<List<Path>> lists(ArgumentList arguments, String option, String genomes) {
        return arguments.repeatable(
                option, "FILE", Path.class, "A file that lists " + genomes + ": on each line PATH, or NAME<tab>PATH.");
    }

    /**
     * Returns the genomes named on the command line, followed by those in each list file. If there are none, it throws
     * with the message {@code otherwise}.
     */
    static List<GenomeFile> all(Argument<List<GenomeFile>> named, Argument<List<Path>> lists, String otherwise) {
        if (named.get().isEmpty() && lists.get().isEmpty()) {
            throw new IllegalArgumentException(otherwise);
        }
        return Stream.concat(
                        named.get().stream(),
                        lists.get().stream()
                                .flatMap(list -> GenomeFile.listedIn(list).stream())
                                .map(genome -> GapsChoice.apply(lists.command(), genome)))
                .toList();
    }

    static Argument<String> quorum(ArgumentList arguments, String what) {
        return arguments.option(
                "--in",
                "K|P%",
                String.class,
                "Require presence in at least K " + what + ", or in P%% of them (default: all).");
    }

    /**
     * Parses {@code --in}, if it was given, and passes it to {@code genomes} if it is a count or to {@code percent} if
     * it is a percentage.
     */
    static void setQuorum(Argument<String> quorum, IntConsumer genomes, DoubleConsumer percent) {
        quorum.ifGiven(word -> {
            Matcher parts = QUORUM.matcher(word);
            if (!parts.matches()) {
                throw new IllegalArgumentException(
                        "--in takes a number of genomes or a percentage, like 40 or 95%, not '" + word + "'");
            }
            if (parts.group(1) != null) {
                genomes.accept(Integer.parseInt(parts.group(1)));
            } else {
                percent.accept(Double.parseDouble(parts.group(2)));
            }
        });
    }
}
