package dev.tammar.io.internal.output;

import dev.tammar.core.internal.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the stale indexes ({@code .bai}, {@code .fai}, {@code .tbi} and so on) of an output file that is about to be
 * replaced.
 */
final class OldIndexes {
    private OldIndexes() {}

    /**
     * Deletes the indexes beside {@code output}, and those beside its target if it is a symbolic link. If an index is
     * itself a link, only the link is deleted.
     */
    static void remove(Path output) {
        try {
            for (Path data : List.of(output, Sink.followLinks(output))) {
                for (Path index : namesFor(data.toString())) {
                    if (Files.isRegularFile(index) || Files.isSymbolicLink(index)) {
                        Files.deleteIfExists(index);
                    }
                }
            }
        } catch (IOException e) {
            throw Failures.writing("the old index of " + output, e);
        }
    }

    /**
     * Returns the names that an index of the file {@code data} may have. For {@code x.bam} these include both
     * {@code x.bam.bai} and {@code x.bai}.
     */
    private static List<Path> namesFor(String data) {
        List<Path> names = new ArrayList<>();
        addNames(names, data, ".bam", List.of(".bai", ".csi"));
        addNames(names, data, ".cram", List.of(".crai"));
        for (String suffix : List.of(".fai", ".gzi", ".tbi")) {
            names.add(Path.of(data + suffix));
        }
        return names;
    }

    private static void addNames(List<Path> names, String data, String format, List<String> suffixes) {
        for (String suffix : suffixes) {
            if (!Files.exists(Path.of(data + format))) {
                names.add(Path.of(data + suffix));
            }
            if (data.endsWith(format)) {
                names.add(Path.of(data.substring(0, data.length() - format.length()) + suffix));
            }
        }
    }
}
