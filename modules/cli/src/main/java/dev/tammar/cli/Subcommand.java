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
 * The base class of all commands. It provides the common options, the progress display and the closing summary.
 *
 * <p>A command declares its own options, builds a job of the API from them in {@link #prepare}, and is listed in
 * {@link Main}.
 */
abstract class Subcommand {
    /**
     * The sort position of the first common option in the help, high enough that a command's own options come first.
     */
    private static final int COMMON_ORDER = 100;

    final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    final ArgumentList arguments = new ArgumentList(spec, 0);

    private final ArgumentList common = new ArgumentList(spec, COMMON_ORDER);
    private final Argument<Integer> threads = common.option(
            "-t|--threads",
            "N",
            Integer.class,
            "The number of threads (default: all that the cgroup or the scheduler grants).");
    private final Argument<Converters.Size> memory = common.option(
            "--memory",
            "SIZE",
            Converters.Size.class,
            "The most memory for the whole process, such as 8G (default: 90%% of what is granted).");
    private final Argument<Path> temporaryFolder = common.option(
            "--tmp", "DIR", Path.class, "The folder for scratch files (default: beside the output, else $TMPDIR).");
    private final Argument<Boolean> inMemory = common.flag(
            "--in-memory",
            "Read an index into memory instead of memory-mapping it. Use this on a network file system.");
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

    /** The work of a command whose arguments have been validated. */
    interface Task {
        /** Runs the job, and returns the one-line summary to print at the end. */
        String run(Settings settings);
    }

    /**
     * Validates the arguments and returns the work to do, without reading any sequence. An
     * {@link IllegalArgumentException} thrown here is reported as a usage error, with exit status 2.
     */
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

    /**
     * Runs the task. A closed output pipe normally ends the command quietly, but is an error if the command has other
     * outputs, as those are then not written.
     */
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
            throw new TammarException(folder + ": not a writable folder; give another with --tmp");
        }
    }

    /**
     * Returns the output for an option such as {@code -o}: standard output if {@code file} is null or {@code -}. It
     * warns if the file's extension contradicts {@code format}.
     */
    final Output output(@Nullable Path file, Object format) {
        Extensions.requireKnownCompression(file);
        outputCount++;
        warnOfExtension(file, format);
        return file == null || file.toString().equals("-")
                ? Output.toStream(standardOutput, "standard output")
                : Output.toFile(file);
    }

    /** Returns the output for an additional file, such as a plot. Here {@code -} is an ordinary file name. */
    final Output sideFile(Path file) {
        outputCount++;
        return Output.toFile(file);
    }

    /** Queues a warning from {@link #prepare}. It is printed only if the arguments turn out to be valid. */
    final void warn(String message) {
        warnings.add(message);
    }

    final void warnOfExtension(@Nullable Path file, Object format) {
        String written = format.toString().toLowerCase(Locale.ROOT);
        if (Extensions.namesOtherFormat(written, file)) {
            warnings.add(file + ": it is written as " + written + ", though its extension says otherwise");
        }
    }

    /**
     * Refuses a command line that has genomes both before {@code option} and directly after its file. The option takes
     * one file, so the rest of a wildcard such as {@code --not *.fa} would silently become genomes.
     */
    final void refuseGenomesAround(String option) {
        wordAfterFileOf(option).filter(_ -> hasParameterBefore(option)).ifPresent(word -> {
            throw new IllegalArgumentException(
                    option + " takes one file, so " + word + " would be one more genome; give " + option
                            + " before each of its files, and list the genomes together");
        });
    }

    /** Returns the positional argument that directly follows the option's file, if there is one. */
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

    /** Returns the command line as the user typed it, starting with {@code tammar}. */
    final List<String> commandLine() {
        List<String> words = new ArrayList<>(List.of("tammar"));
        words.addAll(spec.root().commandLine().getParseResult().originalArgs());
        return words;
    }

    /** Returns the longest name of each option that the user typed, in order and with repeats. */
    final List<String> givenOptions() {
        List<String> names = new ArrayList<>();
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            names.add(option.longestName());
        }
        return names;
    }

    /**
     * Throws a usage error with the message {@code otherwise} unless {@code condition} holds. Call it from
     * {@link #prepare}.
     */
    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Formats a count and its noun for a summary, such as {@code 1 contig} or {@code 1,200 contigs}. */
    static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /**
     * Formats text with a null locale. That gives the same numbers as {@code Locale.ROOT}, without loading locale data,
     * which would add 5% to a short job.
     */
    @SuppressWarnings("AnnotateFormatMethod")
    static String format(String template, Object... values) {
        return String.format((Locale) null, template, values);
    }
}
