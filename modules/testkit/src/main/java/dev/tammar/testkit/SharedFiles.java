package dev.tammar.testkit;

import java.nio.file.Files;
import java.nio.file.Path;

/** Locates the existing files that tests read: those in the project, and the public data beside it. */
public final class SharedFiles {
    private SharedFiles() {}

    /** Returns the absolute path of a file in the project, such as {@code test-genomes/lambda.fa}. */
    public static Path inProject(String name) {
        return Path.of(System.getProperty("tammar.root", "."))
                .resolve(name)
                .toAbsolutePath()
                .normalize();
    }

    /**
     * Returns a file of public data under {@code ../shared/public}, beside the project. If it is missing, the test is
     * skipped with a notice.
     */
    public static Path require(String name) {
        Path file = inProject("../shared/public").resolve(name);
        return Files.exists(file) ? file : Peers.skip(file + " is absent");
    }
}
