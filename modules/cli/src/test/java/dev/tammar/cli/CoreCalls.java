package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;

/**
 * The base class for the tests of {@code tammar core}. It has test genomes, and helpers to run the command and read its
 * files.
 */
abstract class CoreCalls {
    static final String ANCESTOR = new SequenceBuilder(1).random(4000).build();
    static final String STRANGER = new SequenceBuilder(2).random(4000).build();

    @TempDir
    Path folder;

    Path out() {
        return folder.resolve("out");
    }

    Cli.Run core(Object... arguments) {
        return Cli.ok("core", List.of(arguments), "--outdir", out());
    }

    String text(String file) throws IOException {
        return Files.readString(out().resolve(file));
    }

    List<String> column(String file, int column) throws IOException {
        return Assemblies.rows(text(file)).stream()
                .map(cells -> cells.get(column))
                .toList();
    }

    Map<String, String> allFiles() throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (String name : Cli.filesIn(out())) {
            files.put(name, Files.readString(out().resolve(name), StandardCharsets.ISO_8859_1));
        }
        assertEquals(12, files.size());
        return files;
    }

    List<Path> write(String... genomes) {
        return Assemblies.write(folder, Stream.of(genomes).map(List::of).toList())
                .files();
    }

    static String strain(long seed) {
        return new SequenceBuilder(seed)
                .append(ANCESTOR.substring(0, 100))
                .mutated(ANCESTOR.substring(100, 3900), 5)
                .append(ANCESTOR.substring(3900))
                .build();
    }

    static String withSnps(String letters, int... positions) {
        char[] changed = letters.toCharArray();
        Arrays.stream(positions).forEach(at -> changed[at] = "CGTA".charAt(Dna.BASES.indexOf(changed[at])));
        return new String(changed);
    }

    Map<String, String> alignment() throws IOException {
        try (InputStream file = new GZIPInputStream(Files.newInputStream(out().resolve("alignment.fa.gz")))) {
            return Stream.of(new String(file.readAllBytes(), StandardCharsets.UTF_8)
                            .substring(1)
                            .split(">", -1))
                    .map(record -> record.split("\n", 2))
                    .collect(Collectors.toMap(record -> record[0], record -> record[1].replace("\n", "")));
        }
    }
}
