package dev.tammar.cli;

import dev.tammar.testkit.Peers;
import java.io.File;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Picard's ValidateSamFile. It takes far longer to start than to judge, so one JVM judges several files. */
final class Picard {
    /** Where the package that brings {@code PicardCommandLine} has it. */
    private static final String JAR = "/usr/share/java/picard.jar";

    /** {@code ignored} is a kind of finding, or {@code null} as a word. */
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

    /** Each argument is a call, one word a line. The first that finds a fault ends the process. */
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
