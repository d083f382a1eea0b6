package dev.tammar.cli;

import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Flat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Computes by brute force what {@code tammar export} must print. */
final class Exports {
    private final String flat;
    private final int[] suffixes;
    private final List<String> places = new ArrayList<>();

    /**
     * Creates the oracle for these contigs. {@code skipped} gives the number of Ns that precede each contig's sequence
     * in the real genome.
     */
    Exports(List<String> contigs, IntFunction<String> names, IntToLongFunction skipped) {
        flat = Flat.of(contigs);
        suffixes = BruteForce.suffixArray(flat);
        for (int contig = 0; contig < contigs.size(); contig++) {
            int length = contigs.get(contig).length();
            for (int position = 1; length > 0 && position <= length + 1; position++) {
                places.add(names.apply(contig) + "\t" + (skipped.applyAsLong(contig) + position));
            }
        }
    }

    Exports(List<String> contigs) {
        this(contigs, contig -> "c" + contig, _ -> 0);
    }

    String suffixArray() {
        return lines(Arrays.stream(suffixes).mapToObj(places::get));
    }

    String lcp() {
        return lines(Arrays.stream(BruteForce.lcp(flat, suffixes)).boxed());
    }

    String inverseArray() {
        return lines(IntStream.rangeClosed(1, suffixes.length)
                .boxed()
                .sorted(Comparator.comparingInt(rank -> suffixes[rank - 1])));
    }

    String bwt() {
        return Arrays.stream(suffixes)
                .mapToObj(position -> position == 0 ? "$" : flat.substring(position - 1, position))
                .collect(Collectors.joining("", "", "\n"));
    }

    private static String lines(Stream<?> values) {
        return values.map(value -> value + "\n").collect(Collectors.joining());
    }
}
