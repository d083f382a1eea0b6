package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares {@code --markdup} with samtools, on reads that start at only a few positions, so that every kind of
 * duplicate occurs.
 */
class MarkDuplicatesTest {
    private static final List<String> CONTIGS = List.of(
            new SequenceBuilder(1).random(900).build(),
            new SequenceBuilder(2).random(600).build());

    private final Random random = new Random(3);

    @TempDir
    Path folder;

    /**
     * Returns a random read that starts at a multiple of 40. Some reads will be clipped at one end, split, or unmapped.
     */
    private String bases() {
        String contig = CONTIGS.get(random.nextInt(8) == 0 ? 1 : 0);
        int start = 40 * random.nextInt(contig.length() / 40 - 3);
        String bases = contig.substring(start, start + 80 + 40 * random.nextInt(2));
        bases = switch (random.nextInt(12)) {
            case 0 -> "N".repeat(9) + bases.substring(9);
            case 1 -> bases.substring(0, 71) + "N".repeat(bases.length() - 71);
            case 2 -> bases + CONTIGS.getLast().substring(0, 40);
            case 3 -> new SequenceBuilder(random.nextLong()).random(80).build();
            default -> bases;
        };
        return random.nextBoolean() ? bases : Dna.reverseComplement(bases);
    }

    /** Writes a FASTQ file of interleaved pairs and single reads. Their quality sums often tie. */
    private Path lane(String name) {
        StringBuilder fastq = new StringBuilder();
        for (int fragment = 0; fragment < 1500; fragment++) {
            String id = name + random.nextInt(1000) + ":" + fragment;
            for (int mates = random.nextInt(3) == 0 ? 1 : 2; mates > 0; mates--) {
                String bases = bases();
                fastq.append("@%s\n%s\n+\n%s\n"
                        .formatted(
                                id,
                                bases,
                                String.valueOf("/0II".charAt(random.nextInt(4))).repeat(bases.length())));
            }
        }
        return Inputs.write(folder.resolve(name + ".fq"), fastq.toString());
    }

    private Path fasta() {
        return Inputs.write(folder.resolve("ref.fa"), Inputs.fasta(CONTIGS));
    }

    private static List<String> flags(String sam) {
        return Alignments.body(sam).stream()
                .map(line -> String.join(" ", List.of(line.split("\t", -1)).subList(0, 4)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sam", "bam", "cram"})
    void flagsWhatSamtoolsDoesInEachLibrary(String format) throws IOException {
        Path fasta = fasta();
        List<Object> call = List.of(
                "map",
                fasta,
                lane("a") + "," + lane("b") + "," + lane("c"),
                "-p",
                "-I",
                "300,100",
                "-R",
                "@RG\\tID:a\\tLB:one",
                "-R",
                "@RG\\tID:b\\tLB:two",
                "-R",
                "@RG\\tID:c\\tLB:one");
        Path sorted = folder.resolve("sorted.bam");
        Path marked = folder.resolve("marked." + format);
        Cli.ok(call, "--sort", "-o", sorted);
        Cli.ok(call, "--markdup", "-o", marked, "--stats", folder.resolve("stats.json"));

        long duplicates = 0;
        for (String library : List.of("one", "two")) {
            Path part = folder.resolve(library + ".bam");
            Peers.output("samtools", "view", "-l", library, "-o", part, sorted);
            List<String> expected = flags(Peers.output("samtools", "markdup", "-O", "sam", part, "-"));
            assertEquals(expected, flags(Peers.output("samtools", "view", "-T", fasta, "-l", library, marked)));
            duplicates += expected.stream()
                    .filter(line -> (Integer.parseInt(line.split(" ", -1)[1]) & 0x400) != 0)
                    .count();
        }
        assertTrue(duplicates > 2000 && duplicates < 6000, "the case is too plain to tell: " + duplicates);
        assertTrue(Files.readString(folder.resolve("stats.json")).contains("\"duplicates\": " + duplicates + ",\n"));
        assertEquals(format.equals("bam"), Files.exists(Path.of(marked + ".bai")));
    }

    @Test
    void samplesAreApartAndGroupsWithNoLibraryAreOne() {
        List<String> groups = List.of("ID:a\\tSM:x", "ID:b\\tSM:x", "ID:c\\tSM:y");
        List<Object> call = new ArrayList<>(List.of(
                "map",
                fasta(),
                IntStream.range(0, groups.size())
                        .mapToObj(lane -> Inputs.write(
                                        folder.resolve(lane + ".fa"),
                                        ">r" + lane + "\n" + CONTIGS.getFirst().substring(0, 80) + "\n")
                                .toString())
                        .collect(Collectors.joining(","))));
        groups.forEach(group -> call.addAll(List.of("-R", "@RG\\t" + group)));
        Cli.ok(call, "--markdup", "-o", folder.resolve("out.bam"));
        assertEquals(
                List.of(false, true, false),
                Alignments.read(folder.resolve("out.bam")).stream()
                        .map(SAMRecord::getDuplicateReadFlag)
                        .toList());
    }

    @Test
    void chunksCannotBeMarked() {
        Cli.assertFails(
                2, "all reads at once", "map", "ref.fa", "reads.fq", "--markdup", "--scatter", 10, "-o", folder);
    }
}
