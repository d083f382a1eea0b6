package dev.tammar.acceptance;

import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads alignment files with samtools, and normalises the records so that the order of records and tags does not
 * matter.
 */
final class Samtools {
    private static final int FIXED_FIELDS = 11;

    private Samtools() {}

    static String view(Path file, Object... options) {
        return new Call(file.getParent(), Peers.require("samtools"), "view", file, List.of(options)).output();
    }

    static List<String> records(Path file, Object... options) {
        return canonical(view(file, options));
    }

    static List<String> canonical(String sam) {
        return Archive.records(sam).stream()
                .map(Samtools::withSortedTags)
                .sorted()
                .toList();
    }

    /** Normalises the text of a float tag, as BAM and CRAM store its value and not its digits. */
    private static String withPlainFloat(String tag) {
        return tag.startsWith(":f:", 2) ? tag.substring(0, 5) + Float.parseFloat(tag.substring(5)) : tag;
    }

    private static String withSortedTags(String record) {
        List<String> fields = Arrays.asList(record.split("\t", -1));
        return Stream.concat(
                        fields.stream().limit(FIXED_FIELDS),
                        fields.stream()
                                .skip(FIXED_FIELDS)
                                .map(Samtools::withPlainFloat)
                                .sorted())
                .collect(Collectors.joining("\t"));
    }
}
