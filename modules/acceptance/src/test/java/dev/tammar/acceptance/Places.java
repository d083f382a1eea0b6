package dev.tammar.acceptance;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files and folders that these tests share. */
final class Places {
    static final Path PROJECT = SharedFiles.inProject("");
    static final Path GENOMES = PROJECT.resolve("test-genomes");
    static final Path LAMBDA = GENOMES.resolve("lambda.fa");
    static final Path G27 = GENOMES.resolve("pylori-G27.fa");
    static final List<Path> STRAINS =
            List.of(G27, GENOMES.resolve("pylori-Puno120.fa"), GENOMES.resolve("pylori-SJM180.fa"));

    private Places() {}

    static List<Path> mates(String genome) {
        return List.of(GENOMES.resolve(genome + "-simulated_1.fq.gz"), GENOMES.resolve(genome + "-simulated_2.fq.gz"));
    }

    /** Creates an empty folder outside the project, which is deleted when the tests' JVM exits. */
    static Path lasting(String name) {
        try {
            Path folder = Files.createTempDirectory("tammar-" + name).toRealPath();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> new Call(PROJECT, "rm", "-rf", folder).output()));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a shell script that stands in for a program, and returns the folder to put on the PATH. */
    static Path standIn(Path folder, String program, String body) {
        Path script = Inputs.write(folder.resolve("stand-ins/" + program), "#!/bin/sh\n" + body);
        new Call(folder, "chmod", "+x", script).output();
        return script.getParent();
    }

    static List<String> namesIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
