package dev.tammar.cli;

import dev.tammar.testkit.Peers;
import java.io.File;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Runs Picard's ValidateSamFile. It takes far longer to start than to validate, so one JVM validates several files. */
final class Picard {
    /** The path of Picard's jar in the Debian package that provides {@code PicardCommandLine}. */
    private static final String JAR = "/usr/share/java/picard.jar";

    /**
     * A file to validate, with its reference. {@code ignored} is a Picard error type to ignore, or the word "null" for
     * none.
     */
    record Subject(Path alignments, Path fasta, String ignored) {}

    private Picard() {}

    static void assertValid(Subject... subjects) {
        Peers.require("PicardCommandLine");
        URL classes = Picard.class.getProtectionDomain().getCodeSource().getLocation();
        Stream<String> start = Stream.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                JAR + File.pathSeparator + Path.of(URI.create(classes.toString())),
                Picard.class.getName());
        Stream<String> calls = Arrays.stream(subjects)
                .map(each -> "-I\n%s\n-R\n%s\n--IGNORE\n%s".formatted(each.alignments, each.fasta, each.ignored));
        Peers.output(
                System.getProperty("java.home") + "/bin/java",
                Stream.concat(start, calls).toArray());
    }

    /**
     * Validates several files in one JVM. Each argument is one Picard command line, with a word per line. The process
     * exits at the first invalid file.
     */
    static void main(String[] calls) throws ReflectiveOperationException {
        Class<?> tool = Class.forName("picard.sam.ValidateSamFile");
        for (String call : calls) {
            Object words = call.split("\n", -1);
            int status = (int) tool.getMethod("instanceMain", String[].class)
                    .invoke(tool.getConstructor().newInstance(), words);
            if (status != 0) {
                System.exit(1);
            }
        }
    }
}
