package dev.tammar.io.internal.output;

import dev.tammar.core.internal.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The indexes that a reader would take for those of a file that is about to be replaced. */
final class OldIndexes {
    private OldIndexes() {}

    /** Of an index that is a link, only the link goes. An output that is a link is written through, so both ends count. */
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

    /** An index's suffix follows the whole name, or replaces its format's own. So {@code x.bai} is that of {@code x.bam}. */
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
