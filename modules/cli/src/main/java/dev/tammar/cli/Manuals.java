package dev.tammar.cli;

import dev.tammar.api.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Generates the bash completion script and the man pages from picocli's model, into the {@code share} folder of the
 * release archive.
 */
final class Manuals {
    private Manuals() {}

    static void main(String[] arguments) throws IOException {
        Path share = Path.of(arguments[0]);
        CommandLine tammar = Main.parser("");
        Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
        Files.writeString(completions.resolve("tammar"), AutoComplete.bash("tammar", tammar));
        Path pages = Files.createDirectories(share.resolve("man/man1"));
        write(tammar.getCommandSpec(), pages);
        for (CommandSpec command : subcommands(tammar.getCommandSpec())) {
            write(command, pages);
        }
    }

    private static List<CommandSpec> subcommands(CommandSpec parent) {
        return parent.subcommands().values().stream()
                .filter(command -> command.getCommand() instanceof Subcommand)
                .map(CommandLine::getCommandSpec)
                .toList();
    }

    private static void write(CommandSpec command, Path folder) throws IOException {
        String name = command.qualifiedName("-");
        String page = ".TH " + name.toUpperCase(Locale.ROOT) + " 1 \"\" \"tammar " + Version.current() + "\"\n"
                + section("NAME", text(name + " - " + description(command)))
                + section("SYNOPSIS", text(command.commandLine().getHelp().synopsis(0)))
                + section("COMMANDS", commands(command))
                + section("ARGUMENTS", items(command.positionalParameters()))
                + section("OPTIONS", items(command.options()))
                + section("EXAMPLES", examples(command))
                + section(
                        "EXIT STATUS",
                        text("0 on success, 1 on bad input or a failed read or write, 2 on a usage error."));
        Files.writeString(folder.resolve(name + ".1"), page);
    }

    private static String description(CommandSpec command) {
        return String.format(String.join(" ", command.usageMessage().description()));
    }

    private static String commands(CommandSpec parent) {
        return subcommands(parent).stream()
                .map(command -> item(command.qualifiedName("-") + "(1)", description(command)))
                .collect(Collectors.joining());
    }

    private static String items(List<? extends ArgSpec> arguments) {
        return arguments.stream()
                .filter(argument -> !argument.hidden())
                .map(argument -> item(label(argument), String.join(" ", argument.description())))
                .collect(Collectors.joining());
    }

    private static String label(ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "")
                : argument.paramLabel();
    }

    /** Returns the command's examples as roff. They are the indented lines in the footer of its help. */
    private static String examples(CommandSpec command) {
        return Arrays.stream(command.usageMessage().footer())
                .filter(line -> line.startsWith(" "))
                .map(line -> ".EX\n" + text(String.format(line)) + ".EE\n")
                .collect(Collectors.joining());
    }

    private static String section(String title, String body) {
        return body.isEmpty() ? "" : ".SH \"" + title + "\"\n" + body;
    }

    private static String item(String label, String description) {
        return ".TP\n.B\n" + text(label) + text(description);
    }

    /** Escapes text as one line of roff, so that the man page shows it literally. */
    private static String text(String words) {
        String escaped = words.strip()
                .replaceAll("\\s+", " ")
                .replace("\\", "\\e")
                .replace("-", "\\-")
                .replace("'", "\\(aq");
        return (escaped.startsWith(".") ? "\\&" : "") + escaped + "\n";
    }
}
