package dev.tammar.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Generates genomes that are hard for suffix sorters, such as periodic, identical and N-rich ones. Each is a list of
 * contigs with at most a few thousand letters, and a contig may be empty.
 */
public final class NastyTexts {
    private static final int[] BOUNDARIES = {3, 6, 32, 64, 96, 128, 256, 512, 768};
    private static final List<String> UNITS = List.of("AC", "TG", "CAG", "AAAT", "GATTACA", "ACGTTGCA");

    private NastyTexts() {}

    /** Returns one or more texts of every hard kind. {@code seed} determines their random parts. */
    public static List<List<String>> all(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<String>> texts = new ArrayList<>();
        addPeriodic(texts, random);
        addShortAndIdentical(texts, random);
        addAmbiguous(texts, random);
        for (int boundary : BOUNDARIES) {
            for (int length = boundary - 2; length <= boundary + 1; length++) {
                texts.add(List.of(bases(random, length)));
                texts.add(List.of("A".repeat(length), "A".repeat(length)));
            }
        }
        String unit = bases(random, 700);
        texts.add(List.of(
                builder(random).append(unit).mutated(unit, 1).append(unit).build()));
        texts.add(List.of(unit, builder(random).mutated(unit, 2).build(), Dna.reverseComplement(unit), unit + "A"));
        return texts;
    }

    /** Returns one random text that mixes the hard kinds. It has at least one base. */
    public static List<String> random(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> contigs = new ArrayList<>();
        List<String> pieces = new ArrayList<>(List.of(bases(random, 1 + random.nextInt(600))));
        contigs.add(piece(random, pieces) + bases(random, 1));
        for (int more = random.nextInt(5); more > 0; more--) {
            StringBuilder contig = new StringBuilder();
            for (int count = random.nextInt(4); count > 0; count--) {
                contig.append(piece(random, pieces));
            }
            contigs.add(random.nextInt(6) == 0 ? pick(random, contigs) : contig.toString());
        }
        return contigs;
    }

    private static void addPeriodic(List<List<String>> texts, SplittableRandom random) {
        texts.add(List.of("A".repeat(1500)));
        texts.add(List.of("T".repeat(1100)));
        texts.add(List.of("A".repeat(600) + "C" + "A".repeat(600), "T".repeat(300) + "G"));
        UNITS.forEach(unit -> texts.add(List.of(unit.repeat(1200 / unit.length()))));
        for (int period : new int[] {32, 64, 171, 256}) {
            texts.add(List.of(bases(random, period).repeat(1400 / period)));
        }
        for (int length : new int[] {13, 233, 1597}) {
            texts.add(List.of(builder(random).fibonacci(length).build()));
        }
    }

    private static void addShortAndIdentical(List<List<String>> texts, SplittableRandom random) {
        texts.add(List.of("CAGAGA"));
        texts.add(List.of("G"));
        texts.add(List.of("", "A", "", "AA", "AAA", "A", "T", ""));
        texts.add(Stream.generate(() -> bases(random, random.nextInt(4)))
                .limit(300)
                .toList());
        for (int length : new int[] {1, 31, 100, 255, 300}) {
            texts.add(Collections.nCopies(7, bases(random, length)));
        }
    }

    private static void addAmbiguous(List<List<String>> texts, SplittableRandom random) {
        String flank = bases(random, 300);
        texts.add(List.of("N"));
        texts.add(List.of("N".repeat(300), "ACGT", "N".repeat(5)));
        texts.add(List.of("NNN" + flank + "N".repeat(700) + flank + "N" + flank + "NN"));
        texts.add(List.of("A".repeat(300) + "N" + "A".repeat(300) + "RY" + "A".repeat(301)));
        texts.add(List.of("AN".repeat(200), "NA".repeat(200)));
        texts.add(List.of(
                builder(random).random(800, Dna.BASES.repeat(8) + Dna.AMBIGUOUS).build()));
    }

    private static String piece(SplittableRandom random, List<String> earlier) {
        int length = random.nextBoolean()
                ? random.nextInt(400)
                : BOUNDARIES[random.nextInt(BOUNDARIES.length - 2)] + random.nextInt(-2, 2);
        SequenceBuilder builder = builder(random);
        switch (random.nextInt(9)) {
            case 0 -> builder.repeat(bases(random, 1), length);
            case 1 -> builder.append(pick(random, UNITS).repeat(length).substring(0, length));
            case 2 -> builder.fibonacci(length);
            case 3 -> builder.repeat("N", 1 + random.nextInt(length + 1));
            case 4 -> builder.random(random.nextInt(4), Dna.BASES + Dna.AMBIGUOUS);
            case 5, 6 -> builder.mutated(pick(random, earlier), random.nextInt(3));
            default -> builder.random(length);
        }
        earlier.add(builder.build());
        return builder.build();
    }

    private static String pick(SplittableRandom random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String bases(SplittableRandom random, int length) {
        return builder(random).random(length).build();
    }

    private static SequenceBuilder builder(SplittableRandom random) {
        return new SequenceBuilder(random.nextLong());
    }
}
