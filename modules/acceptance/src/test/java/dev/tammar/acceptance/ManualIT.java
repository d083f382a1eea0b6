package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the {@code sh} blocks of the README and of docs/: each page's in order, in a folder that looks like a checkout. */
class ManualIT {
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)(?<=^```sh\n).*?(?=^```)");
    private static final List<String> OUTSIDE_PROGRAMS = List.of("samtools", "bcftools");

    @TempDir
    Path folder;

    static Stream<String> pagesWithExamples() {
        Stream<String> docs = Places.namesIn(Places.PROJECT.resolve("docs")).stream()
                .filter(name -> name.endsWith(".md"))
                .map(name -> "docs/" + name)
                .filter(page -> !examples(page).isEmpty());
        return Stream.concat(Stream.of("README.md"), docs);
    }

    /** Leaves out ./verify, which is what runs this. */
    private static String examples(String page) {
        return EXAMPLE.matcher(Places.text(Places.PROJECT.resolve(page)))
                .results()
                .map(MatchResult::group)
                .flatMap(String::lines)
                .filter(line -> !line.startsWith("./verify"))
                .collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void everyCommandSucceeds(String page) throws IOException {
        String commands = examples(page);
        assertFalse(commands.isEmpty());
        OUTSIDE_PROGRAMS.stream().filter(commands::contains).forEach(Peers::require);
        Files.createSymbolicLink(folder.resolve("tammar"), Clone.shared().tammar());
        new Call(folder, "cp", "-R", Places.GENOMES, ".").output();
        new Call(folder, "bash", "-eo", "pipefail", "-c", commands).output();
    }
}
