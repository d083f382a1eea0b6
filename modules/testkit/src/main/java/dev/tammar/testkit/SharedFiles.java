package dev.tammar.testkit;

import java.nio.file.Files;
import java.nio.file.Path;

/** Files that tests read where they lie. */
public final class SharedFiles {
    private SharedFiles() {}

    /** A file of the project, such as {@code test-genomes/lambda.fa}. */
    public static Path inProject(String name) {
        return Path.of(System.getProperty("tammar.root", "."))
                .resolve(name)
                .toAbsolutePath()
                .normalize();
    }

    /** A file under {@code ../shared/public}, beside the project. Without it the test is skipped with a notice. */
    public static Path require(String name) {
        Path file = inProject("../shared/public").resolve(name);
        return Files.exists(file) ? file : Peers.skip(file + " is absent");
    }
}
