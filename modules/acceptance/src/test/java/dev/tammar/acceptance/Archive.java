package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;

/**
 * The release archive from the last Maven build, unpacked once. The other ways to run tammar are compared with its
 * output.
 */
final class Archive {
    static final Path HOME = unpack();
    static final Path TAMMAR = HOME.resolve("bin/tammar");

    private Archive() {}

    private static Path unpack() {
        Path target = Places.PROJECT.resolve("modules/cli/target");
        List<String> archives = Places.namesIn(target).stream()
                .filter(name -> name.endsWith(".tar.gz"))
                .toList();
        assertEquals(1, archives.size(), "'mvn install' should have made one archive");
        Path folder = Places.lasting("archive and blanks");
        new Call(folder, "tar", "-xf", target.resolve(archives.getFirst())).output();
        return folder.resolve(archives.getFirst().replace(".tar.gz", ""));
    }

    static String tammar(Object... words) {
        return new Call(HOME, TAMMAR, List.of(words)).output();
    }

    /** Returns the record lines of SAM text, without the header. */
    static List<String> records(String sam) {
        return sam.lines().filter(line -> !line.startsWith("@")).toList();
    }
}
