package dev.tammar.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.TammarException;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadMapperTest {
    private static final String REPEAT = new SequenceBuilder(1).random(700).build();
    private static final String GENOME = new SequenceBuilder(2)
            .random(2000)
            .append(REPEAT)
            .random(2000)
            .mutated(REPEAT, 5)
            .random(500)
            .build();

    @TempDir
    Path folder;

    private Path fasta() {
        return Inputs.write(folder.resolve("ref.fa"), Inputs.fasta(List.of(GENOME)));
    }

    @Test
    void longReadsChooseThePresetAndKeepTheGivenScores() {
        SequencedRead read = SequencedRead.of("r", GENOME.substring(0, 1500), "");
        try (GenomeIndex index = GenomeIndex.open(fasta(), Settings.defaults())) {
            ReadMapper mapper = index.mapper(MapOptions.defaults().with(MapOptions.Mode.CS));
            MappedRead chosen = mapper.withPresetOf(List.of(read)).map(read).getFirst();
            ReadMapper scored = index.mapper(MapOptions.defaults().withMatch(3)).withPresetOf(List.of(read));

            assertEquals(1500, mapper.map(read).getFirst().score());
            assertEquals(
                    List.of(3000, 0.0, Optional.of(":1500")),
                    List.of(chosen.score(), chosen.divergence(), chosen.cs()));
            assertEquals(4500, scored.map(read).getFirst().score());
        }
    }

    @Test
    void manyThreadsGetTheRecordsOfAJob() throws ExecutionException, InterruptedException {
        List<ReadSimulator.Pair> simulated = new ReadSimulator(List.of(GENOME + GENOME), 3)
                .substitutions(0.01)
                .indels(0.002, 4)
                .pairs(600);
        List<ReadPair> pairs = simulated.stream()
                .map(pair -> new ReadPair(
                        read(pair.first().fastq()), read(pair.second().fastq())))
                .toList();
        MapOptions options =
                MapOptions.defaults().withMismatch(3).withGapOpen(5, 7).withCircular(List.of("c0"));

        ByteArrayOutputStream sam = new ByteArrayOutputStream();
        Path fastq = Inputs.write(
                folder.resolve("reads.fq"),
                simulated.stream()
                        .map(pair -> pair.first().fastq() + pair.second().fastq())
                        .collect(Collectors.joining()));
        MapJob.of(GenomeFile.of(fasta()), fastq)
                .interleaved(true)
                .softClipSplits(true)
                .options(options)
                .run(Output.toStream(sam, "SAM"), Settings.defaults());
        List<String> expected = sam.toString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("@"))
                .map(ReadMapperTest::summary)
                .toList();
        assertTrue(expected.size() > 1200 && expected.stream().anyMatch(line -> line.endsWith(";")));

        try (GenomeIndex index = GenomeIndex.open(fasta(), Settings.defaults());
                ExecutorService threads = Executors.newFixedThreadPool(4)) {
            ReadMapper mapper = index.mapper(options).withInsertSizesOf(pairs);
            Future<List<MappedPair>> together = threads.submit(() -> mapper.map(pairs));
            List<Future<List<MappedPair>>> apart = pairs.stream()
                    .map(pair -> threads.submit(() -> mapper.map(List.of(pair))))
                    .toList();
            assertEquals(
                    expected,
                    together.get().stream().flatMap(ReadMapperTest::summaries).toList());
            for (int i = 0; i < pairs.size(); i++) {
                assertEquals(
                        summaries(together.get().get(i)).toList(),
                        summaries(apart.get(i).get().getFirst()).toList());
            }
        }
    }

    private static SequencedRead read(String fastq) {
        List<String> lines = fastq.lines().toList();
        return SequencedRead.of(lines.get(0).substring(1), lines.get(1), lines.get(3));
    }

    private static String summary(String line) {
        String[] fields = line.split("\t", -1);
        String otherLoci = line.contains("XA:Z:") ? line.replaceFirst(".*XA:Z:", "") : "";
        return String.join(
                " ", String.valueOf(Integer.parseInt(fields[1]) & 0x812), fields[3], fields[4], fields[5], otherLoci);
    }

    private static Stream<String> summaries(MappedPair pair) {
        return Stream.concat(pair.first().stream(), pair.second().stream()).map(record -> {
            int flags = (pair.isProper() ? 0x2 : 0)
                    | (record.isReverse() ? 0x10 : 0)
                    | (record.isSupplementary() ? 0x800 : 0);
            String otherLoci = record.otherLoci().stream()
                    .map(other -> "c0," + (other.isReverse() ? "-" : "+")
                            + other.site().start() + "," + other.cigar() + "," + other.edits() + ";")
                    .collect(Collectors.joining());
            return flags + " " + record.site().start() + " " + record.mapq() + " " + record.cigar() + " " + otherLoci;
        });
    }

    @Test
    void optionsAndInsertSizesAreFollowedAndChecked() {
        SequencedRead repeated = SequencedRead.of("r", REPEAT.substring(0, 100), "");
        SequencedRead foreign =
                SequencedRead.of("r", new SequenceBuilder(4).random(100).build(), "");
        ReadPair pair = new ReadPair(
                SequencedRead.of("p", GENOME.substring(0, 100), ""),
                SequencedRead.of("p", Dna.reverseComplement(GENOME.substring(400, 500)), ""));
        ReadMapper mapper;
        try (GenomeIndex index = GenomeIndex.open(fasta(), Settings.defaults())) {
            mapper = index.mapper(MapOptions.defaults().with(MapOptions.Mode.SECONDARY_RECORDS));
            assertEquals(
                    List.of(false, true),
                    mapper.map(repeated).stream().map(MappedRead::isSecondary).toList());
            assertEquals(List.of(), mapper.map(foreign));
            assertEquals(
                    List.of(),
                    mapper.map(List.of(new ReadPair(repeated, foreign)))
                            .getFirst()
                            .second());
            assertEquals(500, mapper.map(List.of(pair)).getFirst().templateLength());
            assertTrue(
                    mapper.withInsertSize(500, 10).map(List.of(pair)).getFirst().isProper());
            assertFalse(
                    mapper.withInsertSize(300, 10).map(List.of(pair)).getFirst().isProper());
            assertThrows(
                    TammarException.class,
                    () -> index.mapper(MapOptions.defaults().withCircular(List.of("chrM"))));
        }
        assertThrows(IllegalStateException.class, () -> mapper.map(repeated));
        assertThrows(IllegalArgumentException.class, () -> SequencedRead.of("r", "ACGT", "II"));
    }
}
