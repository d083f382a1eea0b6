package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.RelatedGenomes;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the {@code shared --step} commands that docs/assemblies.md describes for pipelines. */
class SharedStepsTest {
    @TempDir
    Path folder;

    private final List<Path> compared = new ArrayList<>();
    private final List<Path> located = new ArrayList<>();

    private Path chosen() {
        return folder.resolve("all.chosen");
    }

    private static List<Object> step(String name, Object pivot, List<?> options) {
        return List.of("shared", options, "--step", name, pivot);
    }

    private void runUpToMerge(Object pivot, List<Path> others, List<?> options) {
        for (Path genome : others) {
            compared.addFirst(folder.resolve(genome.getFileName() + ".compared"));
            Cli.ok(step("compare", pivot, options), genome, "-o", compared.getFirst());
        }
        Cli.ok(step("choose", pivot, options), compared, "-o", chosen());
        for (Path genome : others) {
            located.add(folder.resolve(genome.getFileName() + ".located"));
            Cli.ok(step("locate", pivot, options), chosen(), genome, "-o", located.getLast());
        }
    }

    @ParameterizedTest(name = "seed {0}: {1}")
    @CsvSource({
        "1, -l4",
        "2, -l3 --unique",
        "3, -l5 --strand forward --format bed",
        "4, --longest",
        "5, --longest --unique --format fasta",
        "6, -l3 --regions --format fasta",
        "7, -l3 --regions --not-length 8 --not OTHER",
        "8, -l500"
    })
    void theStepsGiveWhatOneCallDoes(long seed, String words) throws IOException {
        List<Path> files =
                Assemblies.write(folder, RelatedGenomes.random(seed, 4)).files();
        List<String> options = Stream.of(words.split(" ", -1))
                .map(word -> word.replace("OTHER", "" + files.get(3)))
                .toList();
        runUpToMerge(files.getFirst(), files.subList(1, 3), options);
        Path whole = folder.resolve("whole.html");
        Path split = folder.resolve("split.html");
        assertEquals(
                Cli.output("shared", files.subList(0, 3), options, "--report", whole),
                Cli.output(step("merge", files.getFirst(), options), chosen(), located, "--report", split));
        assertEquals(Files.readString(whole), Files.readString(split));
    }

    @Test
    void thePivotMayBeAnIndexAndACallMayTakeSeveralGenomes() {
        List<Path> strains = Assemblies.pylori();
        Path pivot = folder.resolve("pivot.tammar");
        Cli.ok("index", strains.getFirst(), "-o", pivot);
        Cli.ok(step("compare", pivot, List.of()), strains.subList(1, 3), "-o", folder.resolve("one"));
        Cli.ok(step("choose", pivot, List.of()), folder.resolve("one"), "-o", chosen());
        Cli.ok(step("locate", pivot, List.of()), chosen(), strains.subList(1, 3), "-o", folder.resolve("two"));
        assertEquals(
                Cli.output("shared", strains),
                Cli.output(step("merge", pivot, List.of()), chosen(), folder.resolve("two")));
    }

    @Test
    void partsThatDoNotBelongTogetherAreRefused() throws IOException {
        String core = new SequenceBuilder(1).random(200).build();
        List<Path> files = Assemblies.write(
                        folder,
                        LongStream.range(0, 4)
                                .mapToObj(seed -> List.of(new SequenceBuilder(seed)
                                        .mutated(core, 2)
                                        .build()))
                                .toList())
                .files();
        Path pivot = files.getFirst();
        runUpToMerge(pivot, files.subList(1, 3), List.of());
        List<Object> merge = step("merge", pivot, List.of());
        Cli.assertFails(1, "parts are missing for 1 of", merge, chosen(), located.getFirst());
        Cli.assertFails(1, "another genome is named g1", merge, chosen(), located, located.getFirst());
        Cli.assertFails(1, "but --step compare wrote it", merge, chosen(), compared);
        Cli.assertFails(1, "check the order", merge, chosen(), files.get(1));
        Cli.assertFails(1, "another -l", merge, chosen(), located, "-l", 20);
        Cli.assertFails(1, "another pivot", step("merge", files.get(3), List.of()), chosen(), located);
        Cli.assertFails(2, "all files share", merge, chosen(), located, "--in", 2);

        Path stray = folder.resolve("stray");
        Cli.ok(step("locate", pivot, List.of()), chosen(), files.get(3), "-o", stray);
        Cli.assertFails(1, "g3 was not compared", merge, chosen(), located, stray);
        Cli.ok(step("choose", pivot, List.of()), compared.getFirst(), "-o", stray);
        Cli.assertFails(1, "made from another output of --step choose", merge, stray, located);

        byte[] whole = Files.readAllBytes(located.getLast());
        for (int length : new int[] {0, 5, whole.length / 2, whole.length - 1}) {
            Cli.assertFails(
                    1, "stray", merge, chosen(), located.getFirst(), Files.write(stray, Arrays.copyOf(whole, length)));
        }
        whole[whole.length / 2] ^= 1;
        Cli.assertFails(1, "stray", merge, chosen(), located.getFirst(), Files.write(stray, whole));
    }
}
