package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.internal.Printing;
import dev.tammar.core.TammarException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code tammar}. */
public final class Main {
    private static final int SUCCESS = 0;
    private static final int FAILURE = 1;
    private static final int USAGE_ERROR = 2;

    static {
        // Start faster: stop picocli from searching every jar for Groovy, and from loading converters for dates and SQL
        // types.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    }

    private Main() {}

    /**
     * Runs one command. The exit status is 0 on success, 1 on bad input or a failed read or write, and 2 on a usage
     * error.
     */
    public static void main(String[] arguments) {
        HeapTrimmer.start();
        int status = run(arguments, StandardOutput.claim(), standardError());
        // On success just return, which is faster than System.exit as that looks up a logger. All other threads are
        // daemons.
        if (status != SUCCESS) {
            System.exit(status);
        }
    }

    /** Returns the commands by name, in the order in which the help lists them. */
    private static Map<String, Supplier<Subcommand>> commands() {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("index", IndexCommand::new);
        commands.put("map", MapCommand::new);
        commands.put("mem", MemCommand::new);
        commands.put("deplete", DepleteCommand::new);
        commands.put("search", SearchCommand::new);
        commands.put("amplicons", AmpliconsCommand::new);
        commands.put("mappability", MappabilityCommand::new);
        commands.put("shared", SharedCommand::new);
        commands.put("core", CoreCommand::new);
        commands.put("pangenome", PangenomeCommand::new);
        commands.put("screen", ScreenCommand::new);
        commands.put("markers", MarkersCommand::new);
        commands.put("align", AlignCommand::new);
        commands.put("matches", MatchesCommand::new);
        commands.put("repeats", RepeatsCommand::new);
        commands.put("palindromes", PalindromesCommand::new);
        commands.put("info", InfoCommand::new);
        commands.put("export", ExportCommand::new);
        return commands;
    }

    /**
     * Returns the console for standard error. Java cannot tell whether that is a terminal, so the launcher passes it in
     * a system property.
     */
    static Console standardError() {
        boolean terminal = Boolean.getBoolean("tammar.terminal") && !"dumb".equals(System.getenv("TERM"));
        return new Console(new FileOutputStream(FileDescriptor.err), terminal);
    }

    static int run(String[] arguments, OutputStream out, Console console) {
        try (console) {
            dispatch(arguments, out, console);
            return SUCCESS;
        } catch (ParameterException e) {
            console.error(usageError(e));
            return USAGE_ERROR;
        } catch (RuntimeException | Error e) {
            if (Printing.isClosedPipe(e)) {
                return SUCCESS;
            }
            console.error(withAddressSpace(reason(e)));
            if (System.getenv("TAMMAR_DEBUG") != null) {
                console.trace(e);
            }
            return FAILURE;
        }
    }

    private static void dispatch(String[] arguments, OutputStream out, Console console) {
        CommandLine parser = parser(arguments.length == 0 ? "" : arguments[0]);
        parser.setOut(new PrintWriter(out, true, StandardCharsets.UTF_8));
        ParseResult parsed = parser.parseArgs(arguments);
        if (CommandLine.printHelpIfRequested(parsed)) {
            return;
        }
        if (!parsed.hasSubcommand()) {
            throw new ParameterException(
                    parser, "name a command: " + String.join(", ", commands().keySet()));
        }
        Subcommand command = parsed.subcommand().commandSpec().commandLine().getCommand();
        command.execute(out, console);
    }

    /**
     * Builds the parser. If {@code called} names a command, only that one is added, as each takes milliseconds to set
     * up.
     */
    static CommandLine parser(String called) {
        CommandLine parser = new CommandLine(TammarCommand.spec());
        Map<String, Supplier<Subcommand>> commands = commands();
        if (commands.containsKey(called)) {
            parser.addSubcommand(called, commands.get(called).get().spec);
        } else {
            commands.forEach((name, command) -> parser.addSubcommand(name, command.get().spec));
            parser.addSubcommand(new CommandLine.HelpCommand());
        }
        return parser.registerConverter(GenomeFile.class, new Converters.ToGenome())
                .registerConverter(Converters.Size.class, new Converters.ToSize())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setSeparator("=")
                .setUsageHelpWidth(100);
    }

    private static String usageError(ParameterException e) {
        String hint = e instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? " (did you mean " + unmatched.getSuggestions().getFirst() + "?)"
                : "";
        return String.valueOf(e.getMessage()).replaceFirst("^Error: ", "") + hint + "; see '"
                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }

    /**
     * Adds the {@code ulimit -v} limit to an out-of-memory message, as few users know that it is set. The launcher
     * passes it in a system property.
     */
    private static String withAddressSpace(String reason) {
        String limit = System.getProperty("tammar.addressSpace");
        return limit != null && (reason.contains(" memory") || reason.contains("Map failed"))
                ? reason + " ('ulimit -v' allows " + limit + " of address space, of which the JVM takes up to 1.5G)"
                : reason;
    }

    private static String reason(Throwable failure) {
        return switch (failure) {
            case TammarException known -> String.valueOf(known.getMessage());
            case OutOfMemoryError _ ->
                "out of memory (" + failure.getMessage() + "); give the job more memory or fewer threads";
            default ->
                "a bug in tammar: " + failure + "; please report it, with the output of a run with TAMMAR_DEBUG=1";
        };
    }
}
