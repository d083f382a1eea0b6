package dev.tammar.cli;

import dev.tammar.api.Output;
import dev.tammar.api.Settings;
import dev.tammar.api.internal.Printing;
import dev.tammar.core.TammarException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * What every command has: the common options, progress, and a closing summary.
 *
 * <p>A command adds its own options, turns them into a job of the API in {@link #prepare}, and is listed in {@link Main}.
 */
abstract class Subcommand {
    /** Puts the common options after a command's own in its help. */
    private static final int COMMON_ORDER = 100;

    final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    final ArgumentList arguments = new ArgumentList(spec, 0);

    private final ArgumentList common = new ArgumentList(spec, COMMON_ORDER);
    private final Argument<Integer> threads = common.option(
            "-t|--threads", "N", Integer.class, "Threads (default: what the cgroup or the scheduler grants).");
    private final Argument<Converters.Size> memory = common.option(
            "--memory",
            "SIZE",
            Converters.Size.class,
            "The most memory for the whole process, such as 8G (default: 90%% of what is granted).");
    private final Argument<Path> temporaryFolder =
            common.option("--tmp", "DIR", Path.class, "For scratch files (default: beside the output, else $TMPDIR).");
    private final Argument<Boolean> inMemory = common.flag(
            "--in-memory", "Read an index into memory instead of mapping it, as suits a network file system.");
    private final Argument<Boolean> quiet = common.flag("--quiet", "Print only warnings and errors to standard error.");

    private final List<String> warnings = new ArrayList<>();
    private OutputStream standardOutput = OutputStream.nullOutputStream();
    private int outputCount;

    Subcommand(String name, String description, String... examples) {
        GapsChoice.declare(common);
        common.help();
        spec.name(name)
                .usageMessage()
                .description(description)
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .footerHeading("%nExample:%n")
                .footer(Arrays.stream(examples).map(call -> "  " + call).toArray(String[]::new));
    }

    /** A command's work. */
    interface Task {
        /** Does it, and returns the closing summary. */
        String run(Settings settings);
    }

    /** Checks the call and reads no input. An {@link IllegalArgumentException} from here is a wrong call: exit 2. */
    abstract Task prepare();

    final void execute(OutputStream out, Console console) {
        long started = System.nanoTime();
        standardOutput = out;
        if (quiet.get()) {
            console.beQuiet();
        }
        Settings settings;
        Task task;
        try {
            settings = settings().withProgress(console);
            GapsChoice.applyToArguments(spec);
            task = prepare();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()), e);
        }
        warnings.forEach(console::warn);
        temporaryFolder.ifGiven(Subcommand::requireWritable);
        String summary = run(task, settings);
        console.close();
        console.note(format("%s (%.1f s)", summary, (System.nanoTime() - started) / 1e9));
    }

    /** A reader that leaves early is no fault, unless the command had more to write than what that reader got. */
    private String run(Task task, Settings settings) {
        try {
            return task.run(settings);
        } catch (TammarException e) {
            if (Printing.isClosedPipe(e) && outputCount > 1) {
                throw new TammarException(
                        e.getMessage()
                                + ", so the other outputs are not written; read it to the end, or give -o a file",
                        e);
            }
            throw e;
        }
    }

    private Settings settings() {
        Settings settings = Settings.defaults().withIndexInMemory(inMemory.get());
        settings = threads.isGiven() ? settings.withThreads(threads.get()) : settings;
        settings = memory.isGiven() ? settings.withMemory(memory.get().bytes()) : settings;
        return temporaryFolder.isGiven() ? settings.withTemporaryFolder(temporaryFolder.get()) : settings;
    }

    private static void requireWritable(Path folder) {
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new TammarException(folder + ": not a folder that can be written; give --tmp another");
        }
    }

    /** What {@code -o} means: standard output if it is absent or {@code -}. It gets this format, whatever its name. */
    final Output output(@Nullable Path file, Object format) {
        Extensions.requireKnownCompression(file);
        outputCount++;
        warnOfExtension(file, format);
        return file == null || file.toString().equals("-")
                ? Output.toStream(standardOutput, "standard output")
                : Output.toFile(file);
    }

    /** A file beside the main output, for which {@code -} has no special meaning. */
    final Output sideFile(Path file) {
        outputCount++;
        return Output.toFile(file);
    }

    /** For {@link #prepare}: it is shown once the call has proved right. */
    final void warn(String message) {
        warnings.add(message);
    }

    final void warnOfExtension(@Nullable Path file, Object format) {
        String written = format.toString().toLowerCase(Locale.ROOT);
        if (Extensions.promisesOtherThan(written, file)) {
            warnings.add(file + ": it is written as " + written + ", though its extension says otherwise");
        }
    }

    /**
     * After an option that takes one file, the others that a pattern such as {@code *.fa} gives would be genomes. So a
     * call is refused if genomes stand both before the option and straight after its file.
     */
    final void refuseGenomesAround(String option) {
        wordAfterFileOf(option).filter(_ -> hasParameterBefore(option)).ifPresent(word -> {
            throw new IllegalArgumentException(
                    option + " takes one file, so " + word + " would be one more genome; give " + option
                            + " before each of its files, and the genomes side by side");
        });
    }

    /** The first parameter that stands straight after the option's file. */
    final Optional<String> wordAfterFileOf(String option) {
        List<String> words = spec.commandLine().getParseResult().expandedArgs();
        for (int at = 0; at < words.size() && !words.get(at).equals("--"); at++) {
            int next = words.get(at).equals(option)
                    ? at + 2
                    : words.get(at).startsWith(option + "=") ? at + 1 : words.size();
            if (next < words.size() && !words.get(next).startsWith("-")) {
                return Optional.of(words.get(next));
            }
        }
        return Optional.empty();
    }

    private boolean hasParameterBefore(String option) {
        for (ArgSpec argument : spec.commandLine().getParseResult().matchedArgs()) {
            if (argument.isPositional() || argument.equals(spec.findOption(option))) {
                return argument.isPositional();
            }
        }
        return false;
    }

    /** The words that the user typed, from {@code tammar} on. */
    final List<String> commandLine() {
        List<String> words = new ArrayList<>(List.of("tammar"));
        words.addAll(spec.root().commandLine().getParseResult().originalArgs());
        return words;
    }

    /** The longest name of each option that the user typed, in order and as often as typed. */
    final List<String> givenOptions() {
        List<String> names = new ArrayList<>();
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            names.add(option.longestName());
        }
        return names;
    }

    /** For summaries: {@code 1 contig}, {@code 1,200 contigs}. */
    static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** With no locale, numbers read as in the root one, whose data would take a twentieth of a short job to load. */
    @SuppressWarnings("AnnotateFormatMethod")
    static String format(String template, Object... values) {
        return String.format((Locale) null, template, values);
    }
}
