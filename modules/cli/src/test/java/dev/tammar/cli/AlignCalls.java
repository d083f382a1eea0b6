package dev.tammar.cli;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of {@code align} share: genomes to give it, and ways to read its output. */
abstract class AlignCalls {
    @TempDir
    Path folder;

    Path fasta(String name, List<String> contigs) {
        return Inputs.write(
                folder.resolve(name + ".fa"),
                IntStream.range(0, contigs.size())
                        .mapToObj(i -> ">" + name + i + "\n" + contigs.get(i) + "\n")
                        .collect(Collectors.joining()));
    }

    static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    /**
     * Returns two contigs that share a repeat, and have ambiguity codes and low-complexity runs where an indel's
     * position is ambiguous.
     */
    static List<String> reference(long seed) {
        return IntStream.range(0, 2)
                .mapToObj(contig -> new SequenceBuilder(2 * seed + contig)
                        .random(6000)
                        .append(random(-seed - 1, 700))
                        .random(2000)
                        .append("NNNNNR")
                        .random(2000, "AAAC")
                        .repeat("CA", 20)
                        .random(3000)
                        .build())
                .toList();
    }

    static List<String> draft(long seed, List<String> reference) {
        SplittableRandom random = new SplittableRandom(seed);
        double rate = 0.1 * random.nextDouble();
        String all = new Evolution(seed).diverge(String.join("", reference), rate, rate / 8, 12);
        List<String> contigs = new ArrayList<>();
        for (int from = 0, to; from < all.length(); from = to) {
            to = Math.min(all.length(), from + 200 + random.nextInt(9000));
            contigs.add(
                    random.nextBoolean() ? all.substring(from, to) : Dna.reverseComplement(all.substring(from, to)));
        }
        Collections.shuffle(contigs, random);
        return contigs;
    }

    static List<String[]> rows(String text) {
        return text.lines()
                .filter(line -> !line.startsWith("#") && !line.startsWith("@"))
                .map(line -> line.split("\t", -1))
                .toList();
    }

    static double figure(String json, String key) {
        return Double.parseDouble(json.replaceFirst("(?s).*\"" + key + "\": ([^,\n]+).*", "$1"));
    }

    /**
     * Writes a reference and a reverse-complemented query that has a deletion over an ambiguity code, an insertion and
     * an inversion.
     */
    List<Path> withStructuralVariants() {
        String genome = random(1, 5200) + "Y" + random(2, 24_799);
        String query = genome.substring(0, 5000)
                + genome.substring(8000, 12_000)
                + random(3, 700)
                + genome.substring(12_000, 20_000)
                + Dna.reverseComplement(genome.substring(20_000, 22_000))
                + genome.substring(22_000);
        return List.of(fasta("r", List.of(genome)), fasta("q", List.of(Dna.reverseComplement(query))));
    }
}
