package dev.tammar.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the commands of a file, one a line, in one JVM, so that the AOT cache gets the classes and profiles of them all.
 * Their standard output is dropped.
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
