package dev.tammar.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A program that regenerates the simulated reads in {@code test-genomes/}. Its one argument is that folder. */
final class ExampleReads {
    private ExampleReads() {}

    static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        write(folder, "lambda-simulated", simulate(folder, "lambda", 1, 1000), "sim");
        write(folder, "pylori-SJM180-simulated", simulate(folder, "pylori-SJM180", 1, 1000), "sim");
        List<ReadSimulator.Pair> firstLane = simulate(folder, "pylori-G27", 1, 3000);
        write(folder, "pylori-G27-simulated", firstLane, "sim");
        List<ReadSimulator.Pair> secondLane = Stream.concat(
                        simulate(folder, "pylori-G27", 2, 800).stream(),
                        firstLane.stream().skip(1900).limit(200))
                .toList();
        write(folder, "pylori-G27-resequenced", secondLane, "again");

        List<SimulatedRead> longReads = new ReadSimulator(List.of(bases(folder, "lambda")), 1)
                .length(5000)
                .substitutions(0.025)
                .indels(0.02, 2)
                .singles(20);
        Inputs.write(folder.resolve("lambda-long.fq.gz"), SimulatedRead.fastq(longReads));

        GeneSimulator genes = new GeneSimulator(bases(folder, "lambda"), 500, 1);
        List<GeneSimulator.RnaPair> rna = genes.pairs(1000, 100, 0.005);
        Inputs.write(folder.resolve("lambda-genes.gtf"), genes.gtf("NC_001416.1"));
        Inputs.write(folder.resolve("lambda-rna_1.fq.gz"), GeneSimulator.fastq(rna, 0));
        Inputs.write(folder.resolve("lambda-rna_2.fq.gz"), GeneSimulator.fastq(rna, 1));
    }

    static void write(Path folder, String name, List<ReadSimulator.Pair> pairs, String readPrefix) {
        List<List<SimulatedRead>> mates = List.of(
                pairs.stream().map(ReadSimulator.Pair::first).toList(),
                pairs.stream().map(ReadSimulator.Pair::second).toList());
        for (int mate = 0; mate < mates.size(); mate++) {
            Inputs.write(
                    folder.resolve(name + "_" + (mate + 1) + ".fq.gz"),
                    SimulatedRead.fastq(mates.get(mate)).replace("@sim", "@" + readPrefix));
        }
    }

    private static List<ReadSimulator.Pair> simulate(Path folder, String genome, long seed, int pairs)
            throws IOException {
        return simulate(bases(folder, genome), seed, pairs);
    }

    private static String bases(Path folder, String genome) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(genome + ".fa"));
        return String.join("", lines.subList(1, lines.size()));
    }

    static List<ReadSimulator.Pair> simulate(String genome, long seed, int pairs) {
        return new ReadSimulator(List.of(genome), seed)
                .length(150)
                .substitutions(0.008)
                .indels(0.0003, 6)
                .insertSize(400, 50)
                .pairs(pairs);
    }
}
