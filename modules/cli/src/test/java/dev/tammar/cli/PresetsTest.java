package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests which preset {@code map} and {@code mem} choose, and the message that reports it. */
class PresetsTest {
    private static final String GENOME = new SequenceBuilder(1).random(60_000).build();

    @TempDir
    Path folder;

    private Path fasta;
    private final SplittableRandom random = new SplittableRandom(2);

    @BeforeEach
    void writeTheGenome() {
        fasta = Inputs.write(folder.resolve("ref.fa"), Inputs.fasta(List.of(GENOME)));
    }

    /** Each set of reads is written as {@code COUNTxLENGTH:KIND}, and is followed by the preset expected. */
    @ParameterizedTest(name = "{0} choose {1}")
    @CsvSource({
        "30x4000:accurate, hifi",
        "30x4000:nanopore, ont",
        "30x4000:pacbio, clr",
        "200x150:illumina, short",
        "200x590:illumina, short",
        "200x590:strain, short",
        "200x400:nanopore, ont",
        "30x4000:foreign, ont",
        "200x400:foreign, short",
        "150x2000:foreign 10x2000:accurate, hifi",
        "5x20000:accurate 500x150:illumina, short",
        "100x150:illumina 20x5000:nanopore, ont"
    })
    void theFirstReadsChooseAndOneLineSaysWhich(String kinds, String preset) {
        Path reads = reads(kinds);

        Cli.Run run = Cli.ok("map", fasta, reads, "-t", 3, "-B", 5);

        assertEquals(
                1, run.err().lines().filter(line -> line.contains("--preset")).count(), run.err());
        assertTrue(run.err().contains("using --preset " + preset + ","), run.err());
        assertEquals(records("map", reads, "--preset", preset, "-t", 1, "-B", 5), Alignments.body(run.out()));
    }

    @Test
    void matesProofAndMemKeepTheShortPreset() throws IOException {
        Path reads = reads("4x1500:accurate");
        for (List<?> call : List.of(
                List.of("map", fasta, reads, Files.copy(reads, folder.resolve("mates.fa"))),
                List.of("map", fasta, reads, "--prove", 0),
                List.of("mem", fasta, reads))) {
            Cli.Run run = Cli.ok(call);
            assertTrue(run.err().contains("proved best") && !run.out().contains("de:f:"), run.err());
        }
    }

    @Test
    void matesAfterLongReadsAreRefused() {
        Path pair = Inputs.write(folder.resolve("pair.fa"), (">p\n" + GENOME.substring(0, 99) + "\n").repeat(2));
        Path first = reads("1100x5000:accurate");
        Cli.assertFails(1, "later ones have mates", "map", fasta, first + "," + pair, "-p");
    }

    @ParameterizedTest
    @CsvSource({
        "map, map-ont, ont",
        "map, lr:hq, hifi",
        "map, map-hifi, hifi",
        "map, map-pb, clr",
        "map, sr, short",
        "mem, pacbio, clr",
        "mem, ont2d, ont"
    })
    void xNamesAPreset(String command, String name, String preset) {
        assertTrue(Cli.output(
                        command,
                        fasta,
                        reads("2x1500:accurate"),
                        "-x",
                        name,
                        "-o",
                        folder.resolve("out.sam"),
                        "--stats",
                        "-")
                .contains("\"preset\": \"" + preset + "\""));
    }

    @ParameterizedTest
    @CsvSource({
        "-x asm5, tammar align",
        "-x ava-ont, -x takes map-ont",
        "-x sr --preset ont, different presets",
        "--max-gap 0, --max-gap: the longest gap"
    })
    void aWrongPresetIsAWrongCall(String options, String expected) {
        Cli.assertFails(2, expected, "map", fasta, fasta, List.of(options.split(" ", -1)));
    }

    @ParameterizedTest
    @CsvSource({
        "9x3000:accurate, short, '--preset hifi, ont or clr'",
        "9x3000:nanopore, hifi, --preset ont fits",
        "99x100:illumina, ont, --preset short fits"
    })
    void aPresetThatDoesNotFitGetsAWarning(String kinds, String preset, String expected) {
        String err = Cli.ok("map", fasta, reads(kinds), "--preset", preset, "--quiet")
                .err();
        assertTrue(err.contains(expected), err);
    }

    @Test
    void theSummaryOfLongReadsLeavesOutProofAndPairs() {
        Cli.Run run = Cli.ok("map", fasta, reads("3x3000:accurate"), "-o", folder.resolve("out.sam"), "--stats", "-");
        assertTrue(run.out().contains("\"mapped\": 3") && run.err().contains("100.00% mapped"), run.toString());
        assertFalse(
                Pattern.compile("proved|paired|insert")
                        .matcher(run.out() + run.err())
                        .find(),
                run.toString());
    }

    /** The later reads in each input would choose another preset if they were mapped on their own. */
    @ParameterizedTest
    @ValueSource(strings = {"1100x5000:accurate 2100x100:illumina", "8300x100:illumina 110x5000:accurate"})
    void chunksKeepThePresetOfTheWhole(String kinds) throws IOException {
        Path reads = reads(kinds);
        Path chunks = folder.resolve("chunks");
        Cli.ok("map", fasta, reads, "--scatter", 500, "-o", chunks);
        String learned = Files.readString(chunks.resolve("insert-size.txt")).strip();

        assertEquals(
                records("map", reads),
                Cli.filesIn(chunks).stream()
                        .filter(name -> name.endsWith(".gz"))
                        .flatMap(name -> records("map", chunks.resolve(name), "-p", "-I", learned).stream())
                        .toList());
    }

    private List<String> records(String command, Path reads, Object... options) {
        return Alignments.body(Cli.output(command, fasta, reads, List.of(options)));
    }

    private Path reads(String kinds) {
        List<String> reads = new ArrayList<>();
        for (String kind : kinds.split(" ", -1)) {
            String[] fields = kind.split("[x:]", -1);
            for (int i = 0; i < Integer.parseInt(fields[0]); i++) {
                reads.add(read(Integer.parseInt(fields[1]), fields[2]));
            }
        }
        return Inputs.write(folder.resolve("reads.fa"), Inputs.fasta(reads));
    }

    private String read(int length, String kind) {
        int start = random.nextInt(GENOME.length() - length);
        String bases = GENOME.substring(start, start + length);
        Evolution errors = new Evolution(random.nextLong());
        return switch (kind) {
            case "accurate" -> errors.diverge(bases, 0.001, 0.002, 1);
            case "nanopore" -> errors.diverge(bases, 0.03, 0.05, 2);
            case "pacbio" -> errors.diverge(bases, 0.01, 0.05, 1).replace("CA", "CTA");
            case "illumina" -> errors.diverge(bases, 0.01, 0, 1);
            case "strain" -> errors.diverge(bases, 0.05, 0.005, 3);
            default -> new SequenceBuilder(random.nextLong()).random(length).build();
        };
    }
}
