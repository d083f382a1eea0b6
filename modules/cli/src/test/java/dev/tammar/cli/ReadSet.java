package dev.tammar.cli;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A test data set: a reference, in a folder where other tools may write their indexes, and two files of mates. */
record ReadSet(Path fasta, List<Path> reads) {
    static final String PHIX = "phix-SRR1377138";
    static final String SIMULATED = "simulated";

    private static final String ADAPTER = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCAC";

    /** Returns the names of the sets of real Illumina reads. */
    static Stream<String> real() {
        return Stream.of(
                "human-chrM-HG03706",
                "human-chr22-NA12878",
                "human-35bp-NA18507",
                "sarscov2-ERR4145453",
                "ebola-G5012.3",
                PHIX);
    }

    static Stream<String> all() {
        return Stream.concat(Stream.of(SIMULATED), real());
    }

    static ReadSet of(String name, Path folder) throws IOException {
        if (name.equals(SIMULATED)) {
            return simulated(folder);
        }
        Path source = SharedFiles.require("reads/" + name);
        return new ReadSet(
                Files.write(folder.resolve("ref.fa"), Files.readAllBytes(source.resolve("ref.fa"))),
                List.of(source.resolve("reads_1.fq.gz"), source.resolve("reads_2.fq.gz")));
    }

    /** Runs {@code tammar map} on this reference, writes to {@code output} beside it, and returns that path. */
    Path map(String output, Object... arguments) {
        Cli.ok("map", fasta, Arrays.asList(arguments), "-o", fasta.resolveSibling(output));
        return fasta.resolveSibling(output);
    }

    /**
     * Simulates a set with the features of real runs: several read lengths, indels, Ns, adapters, chimeras, stray
     * mates, duplicates and an empty pair.
     */
    private static ReadSet simulated(Path folder) {
        String repeat = new SequenceBuilder(1).random(400).build();
        List<String> contigs = List.of(
                new SequenceBuilder(2).random(6000).append(repeat).random(3000).build(),
                new SequenceBuilder(3)
                        .random(2000)
                        .mutated(repeat, 3)
                        .random(2000)
                        .build());
        List<StringBuilder> files = List.of(new StringBuilder(), new StringBuilder());
        int pairs = 0;
        for (int length : new int[] {35, 100, 151, 250}) {
            ReadSimulator simulator = new ReadSimulator(contigs, length)
                    .length(length)
                    .substitutions(0.01)
                    .indels(0.002, 5);
            for (ReadSimulator.Pair pair : simulator.pairs(200)) {
                String first = pair.first().bases();
                String second = pair.second().bases();
                String elsewhere = simulator.single().bases();
                String foreign = new SequenceBuilder(- ++pairs).random(length).build();
                switch (pairs % 40) {
                    case 0 -> add(files, "adapter" + pairs, first.substring(30) + ADAPTER, second);
                    case 1 -> add(files, "chimera" + pairs, first, second + elsewhere);
                    case 2 -> add(files, "stray" + pairs, first, elsewhere);
                    case 3 -> add(files, "half" + pairs, foreign, second);
                    case 4 -> add(files, "foreign" + pairs, foreign, "N".repeat(length));
                    case 5 -> add(files, "unknown" + pairs, "N" + first.substring(1), second);
                    case 6 -> {
                        add(files, "original" + pairs, first, second);
                        add(files, "duplicate" + pairs, first, second);
                    }
                    default -> add(files, "plain" + pairs, first, second);
                }
            }
        }
        add(files, "empty", "", "");
        String masked =
                new StringBuilder(contigs.getFirst()).replace(7000, 7003, "NNN").toString();
        return new ReadSet(
                Inputs.write(
                        folder.resolve("ref.fa"),
                        Inputs.fasta(List.of(masked, contigs.getLast().toLowerCase(Locale.ROOT)))),
                List.of(
                        Inputs.write(folder.resolve("1.fq.gz"), files.getFirst().toString()),
                        Inputs.write(folder.resolve("2.fq.gz"), files.getLast().toString())));
    }

    private static void add(List<StringBuilder> files, String name, String... mates) {
        for (int mate = 0; mate < mates.length; mate++) {
            String qualities = new SequenceBuilder(files.get(mate).length())
                    .random(mates[mate].length(), "#,:?FFFFIIII")
                    .build();
            files.get(mate).append("@%s/%d\n%s\n+\n%s\n".formatted(name, mate + 1, mates[mate], qualities));
        }
    }
}
