package dev.tammar.cli;

import dev.tammar.api.Output;
import dev.tammar.api.Settings;
import dev.tammar.core.TammarException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * What every command has: the common options, progress, and a closing summary.
 *
 * <p>A command adds its own options, turns them into a job of the API in {@link #prepare}, and is listed in {@link Main}.
 */
@Command(sortOptions = false, abbreviateSynopsis = true, separator = " ", footerHeading = "%nExample:%n")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Subcommand {
    /** Puts the common options after a command's own in its help. */
    private static final int COMMON = 100;

    @Spec
    private CommandSpec spec;

    private OutputStream standardOutput;

    @Option(
            names = {"-t", "--threads"},
            paramLabel = "N",
            order = COMMON,
            description = "Threads (default: what the cgroup or Slurm grants).")
    private @Nullable Integer threads;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            order = COMMON + 1,
            description = "The most memory for indexing or sorting, such as 8G (default: 90%% of what is granted).")
    private @Nullable Long memory;

    @Option(
            names = "--tmp",
            paramLabel = "DIR",
            order = COMMON + 2,
            description = "For scratch files (default: beside the output, else $TMPDIR).")
    private @Nullable Path temporaryFolder;

    @Option(
            names = "--in-memory",
            order = COMMON + 3,
            description = "Read an index into memory instead of mapping it, as suits a network file system.")
    private boolean inMemory;

    @Option(names = "--quiet", order = COMMON + 4, description = "Print only warnings and errors to standard error.")
    private boolean quiet;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = COMMON + 5,
            description = "Show this help.")
    boolean help;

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
        if (quiet) {
            console.beQuiet();
        }
        Settings settings;
        Task task;
        try {
            settings = settings().withProgress(console);
            task = prepare();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()), e);
        }
        if (temporaryFolder != null && !(Files.isDirectory(temporaryFolder) && Files.isWritable(temporaryFolder))) {
            throw new TammarException(temporaryFolder + ": not a folder that can be written; give --tmp another");
        }
        String summary = task.run(settings);
        console.close();
        console.note(format("%s (%.1f s)", summary, (System.nanoTime() - started) / 1e9));
    }

    private Settings settings() {
        Settings settings = Settings.defaults().withIndexInMemory(inMemory);
        settings = threads == null ? settings : settings.withThreads(threads);
        settings = memory == null ? settings : settings.withMemory(memory);
        return temporaryFolder == null ? settings : settings.withTemporaryFolder(temporaryFolder);
    }

    /** What {@code -o} means: standard output if it is absent or {@code -}. */
    final Output output(@Nullable Path file) {
        Extensions.requireKnownCompression(file);
        return file == null || file.toString().equals("-")
                ? Output.toStream(standardOutput, "standard output")
                : Output.toFile(file);
    }

    /** The words that the user typed, from {@code tammar} on. */
    final List<String> commandLine() {
        List<String> words = new ArrayList<>(List.of("tammar"));
        words.addAll(spec.root().commandLine().getParseResult().originalArgs());
        return words;
    }

    /** The longest name of each option that the user typed, in order and as often as typed. */
    final List<String> givenOptions() {
        return spec.commandLine().getParseResult().matchedOptions().stream()
                .map(option -> option.longestName())
                .toList();
    }

    /** Passes on an option's value, unless the option is absent and the job's own default holds. */
    static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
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
