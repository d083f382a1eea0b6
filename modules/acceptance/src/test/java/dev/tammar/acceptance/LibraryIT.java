package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the installed Maven artifacts from another project that depends on them. */
class LibraryIT {
    private static final Path EXAMPLE = Places.PROJECT.resolve("examples/library");
    private static final String VERSION = System.getProperty("tammar.version");
    private static final Path REPOSITORY = Path.of(System.getProperty("tammar.repository"));

    private final String manual = Places.text(Places.PROJECT.resolve("docs/library.md"));

    @Test
    void theExampleIndexesMapsAndWalksTheTree(@TempDir Path folder) {
        assertTrue(Places.text(EXAMPLE.resolve("pom.xml")).contains("<version>" + VERSION + "</version>"));
        String lambda = Places.text(Places.LAMBDA).lines().skip(1).collect(Collectors.joining());
        String read =
                lambda.substring(1000, 1030) + (lambda.charAt(1030) == 'A' ? 'C' : 'A') + lambda.substring(1031, 1060);
        new Call(folder, "cp", "-R", EXAMPLE.resolve("pom.xml"), EXAMPLE.resolve("src"), folder).output();

        String printed = new Call(
                        folder,
                        Peers.require("mvn"),
                        "-B",
                        "-q",
                        "-Dmaven.repo.local=" + REPOSITORY,
                        "compile",
                        "exec:exec",
                        "-Dfasta=" + Places.LAMBDA,
                        "-Dread=" + read)
                .with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1")
                .with("JAVA_HOME", System.getProperty("java.home"))
                .output()
                .replace("\033[0m", "");

        assertEquals("read: NC_001416.1:1001 60M, 1 edits\nlongest repeat: " + longestRepeat(lambda) + "\n", printed);
        assertTrue(
                manual.contains(read) && manual.contains(printed),
                "docs/library.md should show " + read + "\n" + printed);
    }

    private static String longestRepeat(String text) {
        String longest = "";
        for (int length = 1; true; length++) {
            Map<String, Integer> seen = new HashMap<>();
            String found = null;
            for (int at = 0; found == null && at + length <= text.length(); at++) {
                String piece = text.substring(at, at + length);
                Integer earlier = seen.put(piece, at);
                found = earlier == null ? null : piece + " at " + (earlier + 1) + " and " + (at + 1);
            }
            if (found == null) {
                return longest;
            }
            longest = found;
        }
    }

    @Test
    void theManualShowsTheExampleAsItIs() {
        String source = Places.text(EXAMPLE.resolve("src/main/java/example/Example.java"));
        assertTrue(manual.contains(source.substring(source.indexOf("/**"))));
    }

    @Test
    void sourcesAndJavadocAreInstalled() throws IOException {
        try (ZipFile sources = attached("sources");
                ZipFile javadoc = attached("javadoc")) {
            assertNotNull(sources.getEntry("dev/tammar/api/GenomeIndex.java"));
            assertNotNull(javadoc.getEntry("dev/tammar/api/GenomeIndex.html"));
            assertTrue(javadoc.stream().noneMatch(entry -> entry.getName().contains("/internal/")));
        }
    }

    private static ZipFile attached(String classifier) throws IOException {
        String name = "dev/tammar/tammar-api/%1$s/tammar-api-%1$s-%2$s.jar".formatted(VERSION, classifier);
        return new ZipFile(REPOSITORY.resolve(name).toFile());
    }
}
