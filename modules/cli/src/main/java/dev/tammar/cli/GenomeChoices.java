package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Many genomes, named on the command line or in lists, and how many of them must agree. */
final class GenomeChoices {
    private static final Pattern QUORUM = Pattern.compile("(-?\\d{1,9})|(\\d{1,9}(?:\\.\\d+)?) ?%");

    private GenomeChoices() {}

    static Argument<List<Path>> lists(ArgumentList arguments, String option, String genomes) {
        return arguments.repeatable(
                option, "FILE", Path.class, "A file that lists " + genomes + ": on each line PATH, or NAME<tab>PATH.");
    }

    /** Those that were named, and then those of each list. There must be one. */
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
                "--in", "K|P%", String.class, "In at least K " + what + ", or P%% of them (default: all).");
    }

    /** Passes on {@code --in} as a number or as a percentage, if it was given. */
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
