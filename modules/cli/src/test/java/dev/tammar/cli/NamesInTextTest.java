package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Checks that the class and method names in the docs and scripts exist. The compiler does not see those, and the JVM
 * silently ignores an option for a missing method.
 */
class NamesInTextTest {
    private static final Path ROOT = Path.of(System.getProperty("tammar.root"));

    /** The words in the docs that look like the names of tammar's classes but are not. */
    private static final Set<String> FOREIGN = Set.of("IllegalArgumentException", "Mm", "Ml", "Parent");

    @Test
    void eachCompileCommandNamesAMethod() throws IOException, ClassNotFoundException {
        for (MatchResult command :
                find("CompileCommand=\\w+,([^:\\s]*):*(\\S*)", List.of(ROOT.resolve("scripts/jvm.options")))) {
            List<Class<?>> types = command.group(1).startsWith("dev.tammar.")
                    ? ArchitectureTest.PRODUCT.stream()
                            .filter(type -> matches(command.group(1), type.getName()))
                            .<Class<?>>map(JavaClass::reflect)
                            .toList()
                    : List.of(Class.forName(command.group(1)));
            assertTrue(
                    types.stream()
                            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                            .anyMatch(method -> matches(command.group(2), method.getName())),
                    command.group());
        }
    }

    @Test
    void eachClassInTheScriptsExists() throws IOException {
        List<Path> files = new ArrayList<>(filesIn("scripts", ""));
        files.add(ROOT.resolve("modules/cli/pom.xml"));
        List<Path> sources = filesIn("modules", ".java");
        for (MatchResult name : find("dev\\.tammar\\.[a-z.]+[A-Z]\\w*", files)) {
            String file = name.group().replace('.', '/') + ".java";
            assertTrue(sources.stream().anyMatch(source -> source.endsWith(file)), name.group());
        }
    }

    @Test
    void eachTrainingCallNamesACommandAndItsOptions() throws IOException {
        for (MatchResult call : find("(?m)^([a-z]+) (.*)", List.of(ROOT.resolve("scripts/training.txt")))) {
            List<String> help = List.of(Cli.output(call.group(1), "--help").split("[^\\w-]+", -1));
            for (String word : call.group(2).split(" +", -1)) {
                assertTrue(!word.startsWith("-") || help.contains(word), word + " in " + call.group());
            }
        }
    }

    /** This reads the source files and not the compiled classes, as the docs also name test classes. */
    @Test
    void eachClassAndMemberInTheDocsExists() throws IOException {
        Map<String, String> sources = new HashMap<>();
        for (Path file : filesIn("modules", ".java")) {
            String source = Files.readString(file);
            Pattern.compile("\\b(?:class|interface|record|enum) ([A-Z]\\w*)")
                    .matcher(source)
                    .results()
                    .forEach(type -> sources.merge(type.group(1), source, String::concat));
        }
        List<Path> pages = new ArrayList<>(filesIn("docs", ".md"));
        pages.add(ROOT.resolve("README.md"));
        List<String> stale = find("`([A-Z][a-z]\\w*)(?:\\.(\\w+))?(?:\\([^`]*)?`", pages).stream()
                .filter(name -> !FOREIGN.contains(name.group(1)))
                .filter(name -> !sources.containsKey(name.group(1))
                        || (name.group(2) != null && !declares(sources.get(name.group(1)), name.group(2))))
                .map(MatchResult::group)
                .toList();
        assertEquals(List.of(), stale);
    }

    @Test
    void noTwoClassesHaveOneName() throws IOException {
        Map<String, Path> byName = new HashMap<>();
        List<String> doubled = new ArrayList<>();
        for (Path file : filesIn("modules", ".java")) {
            String name = file.getFileName().toString();
            if (ROOT.relativize(file).getName(2).endsWith("src") && !name.equals("package-info.java")) {
                Path other = byName.put(name, file);
                if (other != null) {
                    doubled.add(other + " and " + file);
                }
            }
        }
        assertFalse(byName.isEmpty());
        assertEquals(List.of(), doubled, "rename one, so that a search or a stack trace is never ambiguous");
    }

    private static boolean declares(String source, String member) {
        return Pattern.compile("(?m)^(?!\\s*(/?\\*|//)).* " + member + "\\b")
                .matcher(source)
                .find();
    }

    private static boolean matches(String glob, String name) {
        return name.matches(Pattern.quote(glob).replace("*", "\\E.*\\Q"));
    }

    private static List<Path> filesIn(String folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(suffix) && Files.isRegularFile(file))
                    .toList();
        }
    }

    private static List<MatchResult> find(String regex, List<Path> files) throws IOException {
        List<MatchResult> found = new ArrayList<>();
        for (Path file : files) {
            Pattern.compile(regex)
                    .matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .results()
                    .forEach(found::add);
        }
        assertFalse(found.isEmpty(), regex);
        return found;
    }
}
