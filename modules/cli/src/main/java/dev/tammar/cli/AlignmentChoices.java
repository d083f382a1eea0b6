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

/** The options that say how reads are aligned and placed, each beside what it does to {@link MapOptions}. */
final class AlignmentChoices {
    private final ArgumentList arguments;
    private final Argument<String> gapOpen;
    private final Argument<String> gapExtend;
    private final Argument<MapOptions.Preset> preset;
    private final List<UnaryOperator<MapOptions>> changes = new ArrayList<>();

    /** A method of {@link MapOptions} that takes bwa's {@code N[,N]}. */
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
                        + " map lets the first reads choose, and mem takes them as short.");
        on(arguments.circular("reads"), MapOptions::withCircular);
        on(
                arguments.option("--alt", "FILE", Path.class, "The ALT contigs, in bwa's format (default: REF.alt)."),
                MapOptions::withAltFile);
        on(
                arguments.flag("-j", "Take ALT contigs as part of the primary assembly."),
                (options, _) -> options.withoutAlt());
        number(
                "--prove",
                "K",
                "Examine every gapless place with up to K mismatches, whatever it costs.",
                MapOptions::withProof);

        number(
                "--max-gap",
                "N",
                "The longest indel within a record of a long read (default: 20000).",
                MapOptions::withMaxGap);
        mode("--eqx", "Write = and X in CIGARs, in place of M.", Mode.EQX);
        mode("--cs", "Write minimap2's cs tag, in its short form.", Mode.CS);
        mode("-a", "Write the other loci of reads in no proper pair as secondary records.", Mode.SECONDARY_RECORDS);
        twoNumbers(
                arguments.numberOrHelp(
                        "N[,N]", "List up to N other loci in XA; the second N holds if one is ALT (default: 5,200)."),
                MapOptions::withMostOtherLoci);
        on(
                arguments.option(
                        "-z", "SHARE", Double.class, "Other loci have this share of the score (default: 0.8)."),
                MapOptions::withOtherLociShare);
        mode("-5", "Make the first-sequenced part of a split read primary; implies -q.", Mode.FIVE_PRIME_PRIMARY);
        mode("-q", "Do not lower the MAPQ of supplementary records to the primary's.", Mode.KEEP_SUPPLEMENTARY_MAPQ);
        mode("-S", "Seek no mate beside its partner.", Mode.NO_RESCUE);
        mode("-P", "Give each mate its own best place.", Mode.NO_PAIRING);

        number(
                "-A",
                "N",
                "The score of a match, which multiplies the defaults below (default: 1; long reads: 2).",
                MapOptions::withMatch);
        number("-B", "N", "The penalty of a mismatch (default: 4).", MapOptions::withMismatch);
        gapOpen = arguments.option(
                "-O",
                "N[,N]",
                String.class,
                "The penalty of opening a deletion, and an insertion (default: 6; long reads: 4).");
        twoNumbers(gapOpen, MapOptions::withGapOpen);
        gapExtend = arguments.option(
                "-E", "N[,N]", String.class, "The penalty of each base of those (default: 1; long reads: 2).");
        twoNumbers(gapExtend, MapOptions::withGapExtend);

        twoNumbers("-L", "The penalty of clipping the 5' end, and the 3' end (default: 5).", MapOptions::withClip);
        number("-U", "N", "The penalty of mates that are no proper pair (default: 17).", MapOptions::withUnpaired);
        number(
                "--n-penalty",
                "N",
                "The penalty of an N (default: that of a mismatch; bwa has 1).",
                MapOptions::withAmbiguous);
        number(
                "-T",
                "N",
                "The least score outside a proper pair (default: 30; less under 35 bases; long reads: 80).",
                MapOptions::withMinScore);
    }

    /** Whether {@code -O} or {@code -E} has two numbers, which bwa and minimap2 read differently. */
    boolean hasTwoGapNumbers() {
        return Stream.of(gapOpen, gapExtend)
                .anyMatch(option -> option.isGiven() && option.get().contains(","));
    }

    /** The preset of {@code --preset}, or else the one that a command's own {@code -x} stands for, if any. */
    Optional<MapOptions.Preset> preset(MapOptions.@Nullable Preset ofX) {
        if (preset.isGiven() && ofX != null && ofX != preset.get()) {
            throw new IllegalArgumentException("-x and --preset name different presets; give one of them");
        }
        return Optional.ofNullable(preset.isGiven() ? preset.get() : ofX);
    }

    /** What the user gave, over the preset's options. */
    MapOptions over(MapOptions usual) {
        MapOptions options = usual;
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

    /** One number stands for both. */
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
