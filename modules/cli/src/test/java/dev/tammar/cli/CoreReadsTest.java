package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoreReadsTest extends CoreCalls {
    private Path fastq(String name, List<SimulatedRead> reads) {
        return Inputs.write(folder.resolve(name), SimulatedRead.fastq(reads));
    }

    @Test
    void readsGiveTheirAssemblysDistancesInOneCallInAListAndInSteps() throws IOException {
        String isolate = withSnps(ANCESTOR, 1200, 1900, 2600);
        List<Path> files = write(ANCESTOR, isolate);
        List<ReadSimulator.Pair> pairs =
                new ReadSimulator(List.of(isolate), 1).substitutions(0.005).pairs(600);
        Path first =
                fastq("r1.fq", pairs.stream().map(ReadSimulator.Pair::first).toList());
        Path second =
                fastq("r2.fq.gz", pairs.stream().map(ReadSimulator.Pair::second).toList());
        Path noisy = fastq(
                "long.fq",
                new ReadSimulator(List.of(STRANGER + isolate + STRANGER), 2)
                        .length(2000)
                        .substitutions(0.01)
                        .indels(0.01, 1)
                        .singles(150));

        core(files, "--reads", "short=" + first + "," + second, "--reads", "long=" + noisy);

        assertEquals(List.of("3", "0", "0", "0"), column("distances.tsv", 2));
        assertEquals(List.of("0", "3", "3", "3"), column("distances.tsv", 1));
        assertEquals(30, Double.parseDouble(column("genomes.tsv", 8).get(2)), 4);
        assertEquals(List.of("NA", "NA", "0", "0"), column("genomes.tsv", 9));
        Map<String, String> expected = allFiles();
        for (String separator : List.of("\t", ",")) {
            String lines = "short\t" + first + separator + second + "\n" + files.get(1) + "\nlong\t" + noisy + "\n";
            core("--list", Inputs.write(folder.resolve("list"), lines), "--reference", files.getFirst());
            assertEquals(expected, allFiles());
        }
        List<Path> parts = List.of(folder.resolve("one"), folder.resolve("two"));
        Cli.ok("core", "--step", "align", files, "--reads", "short=" + first + "," + second, "-o", parts.get(0));
        Cli.ok("core", "--step", "align", files.getFirst(), "--reads", "long=" + noisy, "-o", parts.get(1));
        core("--step", "merge", files.getFirst(), parts);
        assertEquals(expected, allFiles());

        List<Object> call = List.of("core", files, "--outdir", out());
        Cli.assertFails(2, "--reads takes a name", call, "--reads", first);
        Cli.assertFails(1, "another sample is named g1", call, "--reads", "g1=" + first);
        Cli.assertFails(
                1, "line 1: reads need a name", call, "--list", Inputs.write(folder.resolve("list"), first + "\n"));
        Cli.assertFails(
                1, "and no name", call, "--list", Inputs.write(folder.resolve("list"), first + "\t" + second + "\n"));
        Cli.assertFails(2, "name one with --reference", "core", "--reads", "s=" + first, "--outdir", out());
    }

    @Test
    void aMixtureAStrangerAndFewReadsAreNamedAndJoinNoCluster() throws IOException {
        String ancestor = new SequenceBuilder(7).random(12_000).build();
        String other = withSnps(
                ancestor, IntStream.rangeClosed(1, 14).map(i -> 800 * i).toArray());
        Path mixed = fastq("mixed.fq", new ReadSimulator(List.of(ancestor, other), 1).singles(4800));
        Path few = fastq("few.fq", new ReadSimulator(List.of(ancestor), 2).singles(400));
        Path foreign = fastq("foreign.fq", new ReadSimulator(List.of(STRANGER), 3).singles(1200));

        core(
                write(ancestor, ancestor, other),
                "--reads",
                "m=" + mixed,
                "--reads",
                "f=" + few,
                "--reads",
                "s=" + foreign);

        assertEquals(List.of("ok", "ok", "ok", "mixed", "thin", "distant"), column("genomes.tsv", 7));
        assertEquals(List.of("1", "1", "2", "3", "4", "5"), column("clusters.tsv", 1));
        assertEquals(List.of("0", "0", "14", "0", "NA", "NA"), column("distances.tsv", 1));
    }
}
