package dev.tammar.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The training run for the JVM's AOT cache. It runs the commands in a file, one per line, in one JVM, so that the cache
 * gets the classes and profiles of all of them. Their standard output is discarded.
 */
final class Training {
    private Training() {}

    static void main(String[] arguments) throws IOException {
        HeapTrimmer.start();
        StandardOutput.claim();
        TrainingInputs.write();
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            if (!line.isBlank() && !line.startsWith("#")) {
                int status = Main.run(line.split(" +", -1), OutputStream.nullOutputStream(), Main.standardError());
                if (status != 0) {
                    System.exit(status);
                }
            }
        }
    }
}
