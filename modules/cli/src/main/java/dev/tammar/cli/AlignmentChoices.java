package dev.tammar.cli;

import dev.tammar.api.MapOptions;
import dev.tammar.api.MapOptions.Mode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Declares the options for scoring and placing reads, which {@code map} and {@code mem} share, and applies them to
 * {@link MapOptions}.
 */
final class AlignmentChoices {
    private final ArgumentList arguments;
    private final Argument<String> gapOpen;
    private final Argument<String> gapExtend;
    private final Argument<MapOptions.Preset> preset;
    private final List<UnaryOperator<MapOptions>> changes = new ArrayList<>();

    /** A setter of {@link MapOptions} for an option whose value is {@code N[,N]}, as in bwa. */
    private interface TwoNumbers {
        MapOptions apply(MapOptions options, int first, int second);
    }

    AlignmentChoices(ArgumentList arguments) {
        this.arguments = arguments;
        preset = arguments.option(
                "--preset",
                "NAME",
                MapOptions.Preset.class,
                "The kind of reads: short; rna; ancient; hic (as -5SP); or for long reads hifi, ont or clr. Without it,"
                        + " map chooses from the first reads, and mem assumes short reads.");
        on(arguments.circular("reads"), MapOptions::withCircular);
        on(
                arguments.option(
                        "--alt", "FILE", Path.class, "The list of ALT contigs, in bwa's format (default: REF.alt)."),
                MapOptions::withAltFile);
        on(
                arguments.flag("-j", "Treat ALT contigs as part of the primary assembly."),
                (options, _) -> options.withoutAlt());
        number(
                "--prove",
                "K",
                "Guarantee that every ungapped alignment with up to K mismatches is examined. This can be slow.",
                MapOptions::withProof);

        number(
                "--max-gap",
                "N",
                "The longest indel that one alignment of a long read may span (default: 20000).",
                MapOptions::withMaxGap);
        mode("--eqx", "Write = and X in CIGARs instead of M.", Mode.EQX);
        mode("--cs", "Write minimap2's cs tag, in its short form.", Mode.CS);
        mode(
                "-a",
                "Write alternative alignments as secondary records, except for reads in a proper pair.",
                Mode.SECONDARY_RECORDS);
        twoNumbers(
                arguments.numberOrHelp(
                        "N[,N]",
                        "List alternative loci in XA if there are at most N. The second N applies if one is on an ALT contig (default: 5,200)."),
                MapOptions::withMostOtherLoci);
        on(
                arguments.option(
                        "-z",
                        "SHARE",
                        Double.class,
                        "List an alternative locus only if it reaches this fraction of the best score (default: 0.8)."),
                MapOptions::withOtherLociShare);
        mode("-5", "Make the part of a split read nearest its 5' end primary; implies -q.", Mode.FIVE_PRIME_PRIMARY);
        mode("-q", "Do not lower the MAPQ of supplementary records to the primary's.", Mode.KEEP_SUPPLEMENTARY_MAPQ);
        mode("-S", "Skip mate rescue.", Mode.NO_RESCUE);
        mode("-P", "Skip pairing: give each mate its own best alignment.", Mode.NO_PAIRING);

        number(
                "-A",
                "N",
                "The score of a match. It scales the default penalties below (default: 1; long reads: 2).",
                MapOptions::withMatch);
        number("-B", "N", "The mismatch penalty (default: 4).", MapOptions::withMismatch);
        gapOpen = arguments.option(
                "-O",
                "N[,N]",
                String.class,
                "The gap-open penalty, for deletions and insertions (default: 6; long reads: 4).");
        twoNumbers(gapOpen, MapOptions::withGapOpen);
        gapExtend = arguments.option(
                "-E",
                "N[,N]",
                String.class,
                "The gap-extension penalty per base, for deletions and insertions (default: 1; long reads: 2).");
        twoNumbers(gapExtend, MapOptions::withGapExtend);

        twoNumbers("-L", "The clipping penalty, for the 5' and 3' ends (default: 5).", MapOptions::withClip);
        number("-U", "N", "The penalty for mates that are not a proper pair (default: 17).", MapOptions::withUnpaired);
        number(
                "--n-penalty",
                "N",
                "The penalty for aligning an N (default: the mismatch penalty; bwa uses 1).",
                MapOptions::withAmbiguous);
        number(
                "-T",
                "N",
                "The minimum score for a read that is not in a proper pair (default: 30, or less for reads under 35 bases; long reads: 80).",
                MapOptions::withMinScore);
    }

    /**
     * Whether {@code -O} or {@code -E} was given two numbers. They mean deletion and insertion to bwa, but short and
     * long gaps to minimap2.
     */
    boolean hasTwoGapNumbers() {
        return Stream.of(gapOpen, gapExtend)
                .anyMatch(option -> option.isGiven() && option.get().contains(","));
    }

    /**
     * Returns the preset from {@code --preset}, or else {@code presetOfX}, the one that {@code -x} named. It throws if the
     * two differ.
     */
    Optional<MapOptions.Preset> preset(MapOptions.@Nullable Preset presetOfX) {
        if (preset.isGiven() && presetOfX != null && presetOfX != preset.get()) {
            throw new IllegalArgumentException("-x and --preset name different presets; give one of them");
        }
        return Optional.ofNullable(preset.isGiven() ? preset.get() : presetOfX);
    }

    /** Returns the preset's options, {@code presetOptions}, with those that the user typed applied on top. */
    MapOptions applyTo(MapOptions presetOptions) {
        MapOptions options = presetOptions;
        for (UnaryOperator<MapOptions> change : changes) {
            options = change.apply(options);
        }
        return options;
    }

    private <T> void on(Argument<T> argument, BiFunction<MapOptions, T, MapOptions> change) {
        changes.add(options -> {
            try {
                return argument.isGiven() ? change.apply(options, argument.get()) : options;
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(argument.name() + ": " + e.getMessage(), e);
            }
        });
    }

    private void mode(String name, String description, Mode mode) {
        on(arguments.flag(name, description), (options, _) -> options.with(mode));
    }

    private void number(
            String name, String label, String description, BiFunction<MapOptions, Integer, MapOptions> change) {
        on(arguments.option(name, label, Integer.class, description), change);
    }

    private void twoNumbers(String name, String description, TwoNumbers change) {
        twoNumbers(arguments.option(name, "N[,N]", String.class, description), change);
    }

    /** Registers an option whose value is {@code N[,N]}. A single number is used for both. */
    private void twoNumbers(Argument<String> argument, TwoNumbers change) {
        on(argument, (options, text) -> {
            if (!text.matches("-?\\d{1,9}(,-?\\d{1,9})?")) {
                throw new IllegalArgumentException(
                        "give one whole number, or two with a comma between, and not '" + text + "'");
            }
            String[] numbers = text.split(",", -1);
            return change.apply(options, Integer.parseInt(numbers[0]), Integer.parseInt(numbers[numbers.length - 1]));
        });
    }
}
