package dev.tammar.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Generates a few tiny genomes that share pieces on both strands, and have repeats, palindromes and Ns. Each is a list
 * of contigs.
 */
public final class RelatedGenomes {
    private RelatedGenomes() {}

    /** Returns {@code count} related genomes. None of their contigs is empty. */
    public static List<List<String>> random(long seed, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        String alphabet = List.of("ACGT", "ACGT", "AT", "AC").get(random.nextInt(4));
        List<String> pieces = new ArrayList<>();
        for (int piece = 0; piece < 3; piece++) {
            pieces.add(new SequenceBuilder(random.nextLong())
                    .random(1 + random.nextInt(30), alphabet)
                    .build());
        }
        String unit = pieces.getFirst().substring(0, Math.min(pieces.getFirst().length(), 1 + random.nextInt(3)));
        pieces.add(unit.repeat(1 + random.nextInt(12)));
        List<List<String>> genomes = new ArrayList<>();
        while (genomes.size() < count) {
            genomes.add(
                    !genomes.isEmpty() && random.nextInt(8) == 0
                            ? genomes.getFirst()
                            : Stream.generate(() -> contig(random, pieces))
                                    .limit(1 + random.nextInt(3))
                                    .toList());
        }
        return genomes;
    }

    /** Returns the contigs of all the genomes as one {@link Flat} text. */
    public static String flat(List<List<String>> genomes) {
        return genomes.stream().map(Flat::of).collect(Collectors.joining());
    }

    /** Returns the number of the genome that contains a position of the {@link #flat} text. */
    public static int genomeAt(List<List<String>> genomes, int position) {
        int genome = -1;
        for (int end = 0; end <= position; ) {
            for (String contig : genomes.get(++genome)) {
                end += contig.length() + 1;
            }
        }
        return genome;
    }

    private static String contig(SplittableRandom random, List<String> pieces) {
        SequenceBuilder contig = new SequenceBuilder(random.nextLong());
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            String piece = pieces.get(random.nextInt(pieces.size()));
            switch (random.nextInt(8)) {
                case 0 -> contig.random(1 + random.nextInt(3), "ACGTNNR");
                case 1, 2 -> contig.append(Dna.reverseComplement(piece));
                case 3 -> contig.append(piece.substring(random.nextInt(piece.length())));
                case 4 -> contig.mutated(piece, 1);
                default -> contig.append(piece);
            }
        }
        return contig.build();
    }
}
