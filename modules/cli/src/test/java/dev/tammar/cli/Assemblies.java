package dev.tammar.cli;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NaiveStrings;
import dev.tammar.testkit.RelatedGenomes;
import dev.tammar.testkit.SharedFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Test genomes written as FASTA files named g0, g1 and so on, with contigs c0, c1 and so on. It converts positions in
 * their concatenated text to the rows that commands should print.
 */
record Assemblies(List<List<String>> genomes, List<Path> files) {
    static Assemblies write(Path folder, List<List<String>> genomes) {
        return new Assemblies(
                genomes,
                IntStream.range(0, genomes.size())
                        .mapToObj(at -> Inputs.write(folder.resolve("g" + at + ".fa"), Inputs.fasta(genomes.get(at))))
                        .toList());
    }

    /** A position as the numbers of its genome and contig, and a 0-based offset in the contig. */
    record Spot(int genome, int contig, int start) {}

    String flat() {
        return RelatedGenomes.flat(genomes);
    }

    Spot spot(int position) {
        int rest = position;
        for (int genome = 0; ; genome++) {
            for (int contig = 0; contig < genomes.get(genome).size(); contig++) {
                if (rest <= genomes.get(genome).get(contig).length()) {
                    return new Spot(genome, contig, rest);
                }
                rest -= genomes.get(genome).get(contig).length() + 1;
            }
        }
    }

    /**
     * Returns the cells {@code genome contig start end} for {@code length} bases at a position of the concatenated
     * text.
     */
    String place(int position, int length) {
        Spot spot = spot(position);
        return cells("g" + spot.genome, "c" + spot.contig, spot.start + 1, spot.start + length);
    }

    String stringTable(String counted, List<NaiveStrings.Found> strings) {
        StringBuilder table =
                new StringBuilder(row("id", "length", counted, "genome", "contig", "start", "end", "strand"));
        int id = 0;
        for (NaiveStrings.Found string : strings) {
            id++;
            for (NaiveStrings.Place at : string.places()) {
                table.append(row(
                        id,
                        string.length(),
                        string.count(),
                        place(at.start(), string.length()),
                        at.reverse() ? "-" : "+"));
            }
        }
        return table.toString();
    }

    String regionTable(BitSet covered, int minLength) {
        StringBuilder table = new StringBuilder(row("genome", "contig", "start", "end"));
        for (int start = covered.nextSetBit(0); start >= 0; start = covered.nextSetBit(covered.nextClearBit(start))) {
            int length = covered.nextClearBit(start) - start;
            table.append(length >= minLength ? row(place(start, length)) : "");
        }
        return table.toString();
    }

    static String row(Object... cells) {
        return cells(cells) + "\n";
    }

    private static String cells(Object... cells) {
        return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining("\t"));
    }

    /** Splits a TSV table into the cells of each row, without the header. */
    static List<List<String>> rows(String table) {
        return table.lines().skip(1).map(line -> List.of(line.split("\t", -1))).toList();
    }

    /** Returns the paths of the three H. pylori strains in test-genomes/. */
    static List<Path> pylori() {
        return Stream.of("G27", "SJM180", "Puno120")
                .map(strain -> SharedFiles.inProject("test-genomes/pylori-" + strain + ".fa"))
                .toList();
    }

    /** Returns {@code words} if {@code condition} holds, and otherwise an empty list. It makes an argument optional. */
    static List<String> when(boolean condition, String... words) {
        return condition ? List.of(words) : List.of();
    }
}
