package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The examples of one page of the manual: its {@code sh} blocks, each with the {@code output} block that follows it.
 *
 * <p>The commands must print the lines that are shown, in that order, and may print others between them. Any run of
 * blanks and tabs is the same as any other, and {@code ...} stands for any text. A line that starts with
 * {@code tammar:} is sought in standard error, and all others in standard output.
 */
record ManualPage(String name, List<Example> examples) {
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```sh\n(.*?)^```\n+(?:```output\n(.*?)^```)?");
    private static final String END = "-- the example ends here --";

    record Example(String commands, String shown) {}

    /** Reads a page by its path in the project. It leaves out ./verify, which is what runs the tests. */
    static ManualPage read(String name) {
        return parse(name, Places.text(Places.PROJECT.resolve(name)).replaceAll("(?m)^\\./verify.*\n", ""));
    }

    static ManualPage parse(String name, String text) {
        List<Example> examples = EXAMPLE.matcher(text + "\n")
                .results()
                .map(block -> new Example(block.group(1), Objects.requireNonNullElse(block.group(2), "")))
                .toList();
        assertEquals(
                text.lines().filter("```output"::equals).count(),
                examples.stream().filter(example -> !example.shown().isEmpty()).count(),
                name + ": each output block must stand right after its sh block");
        return new ManualPage(name, examples);
    }

    boolean calls(String program) {
        return examples.stream().anyMatch(example -> example.commands().contains(program));
    }

    /** One shell for all the examples, so that a later one has the files and variables of the earlier ones. */
    Call shell(Path folder) {
        assertFalse(examples.isEmpty(), name + " has no example");
        String script = examples.stream()
                .map(example -> example.commands() + "echo '%1$s'; echo '%1$s' >&2\n".formatted(END))
                .collect(Collectors.joining());
        return new Call(folder, "bash", "-eo", "pipefail", "-c", script);
    }

    /** Checks what {@link #shell} printed against the page. */
    void assertShows(Peers.Result result) {
        assertEquals(0, result.exitCode(), () -> name + " failed:\n" + result.out() + result.err());
        String[] outs = result.out().split(END, -1);
        String[] errs = result.err().split(END, -1);
        for (int i = 0; i < examples.size(); i++) {
            Iterator<String> out = outs[i].lines().iterator();
            Iterator<String> err = errs[i].lines().iterator();
            for (String line : examples.get(i).shown().lines().toList()) {
                assertTrue(
                        line.equals("...") || advanceTo(line, line.startsWith("tammar:") ? err : out),
                        "%s shows%n%s%nbut%n%sprinted%n%s%s"
                                .formatted(name, line, examples.get(i).commands(), outs[i], errs[i]));
            }
        }
    }

    private static boolean advanceTo(String shown, Iterator<String> printed) {
        Pattern line = Pattern.compile(Pattern.quote(withSingleBlanks(shown)).replace("...", "\\E.*\\Q"));
        while (printed.hasNext()) {
            if (line.matcher(withSingleBlanks(printed.next())).matches()) {
                return true;
            }
        }
        return false;
    }

    private static String withSingleBlanks(String line) {
        return line.strip().replaceAll("\\s+", " ");
    }

    @Override
    public String toString() {
        return name;
    }
}
