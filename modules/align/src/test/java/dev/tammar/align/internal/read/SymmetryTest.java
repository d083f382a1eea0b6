package dev.tammar.align.internal.read;

import static dev.tammar.align.internal.read.Reads.dna;
import static dev.tammar.align.internal.read.Reads.sequenced;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A read's position, score and MAPQ do not depend on the strand of either sequence, or on the order of contigs. */
class SymmetryTest {
    /**
     * Returns a genome with unique sequence, a family of similar repeats on both strands, a diverged family, and a
     * tandem array.
     */
    private static List<String> genome(long seed) {
        Evolution time = new Evolution(seed);
        String young = dna(seed + 1, 4000);
        String old = dna(seed + 2, 1500);
        List<String> contigs = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            String copy = time.diverge(young, 0.002, 0.0003, 3);
            contigs.add(dna(100 * seed + i, 1500)
                    + (i % 3 == 0 ? Dna.reverseComplement(copy) : copy)
                    + dna(-100 * seed - i, 1500)
                    + time.diverge(old, 0.06, 0.005, 5)
                    + dna(1000 * seed + i, 500));
        }
        contigs.add(
                dna(seed + 3, 2000) + time.diverge(dna(seed + 4, 171).repeat(60), 0.02, 0, 1) + dna(seed + 5, 2000));
        return contigs;
    }

    private static String molecule(List<String> contigs, SplittableRandom random) {
        String contig = contigs.get(random.nextInt(contigs.size()));
        int start = random.nextInt(contig.length() - 1000);
        String piece = contig.substring(start, Math.min(contig.length(), start + 1000 + random.nextInt(5000)));
        int half = piece.length() / 2;
        return switch (random.nextInt(6)) {
            case 0 -> piece.substring(0, half) + dna(start, 300) + piece.substring(half);
            case 1 -> piece.substring(0, half - 100) + piece.substring(half + 100);
            case 2 -> piece.substring(0, half) + Dna.reverseComplement(piece.substring(half));
            default -> piece;
        };
    }

    /**
     * Describes a read's mapping, with the reference's strand and order undone. A tie's position depends only on its
     * hash.
     */
    private static List<String> answer(
            Reads reads,
            String read,
            List<String> contigs,
            boolean isMirrored,
            boolean isReordered,
            boolean isReadReversed) {
        List<String> answer = new ArrayList<>();
        for (Reads.Part part : reads.parts(isReadReversed ? Dna.reverseComplement(read) : read, 0)) {
            int contig = isReordered ? contigs.size() - 1 - part.contig() : part.contig();
            long start = isMirrored ? contigs.get(contig).length() - part.end() : part.start();
            String place = contig + ":" + start + (part.isReverse() ^ isMirrored ^ isReadReversed ? "-" : "+");
            answer.add((part.mapq() == 0 ? "tie" : place) + " score "
                    + part.alignment().score() + " MAPQ " + part.mapq());
        }
        return answer;
    }

    @ParameterizedTest(name = "{0} errors, seed {1}")
    @CsvSource({"0.002, 11", "0.01, 22", "0.05, 33", "0.13, 44"})
    void theAnswerIsTheSameOnEitherStrandAndInAnyOrder(double errors, long seed) {
        List<String> contigs = genome(seed);
        SplittableRandom random = new SplittableRandom(seed);
        try (Reads plain = new Reads(errors, contigs);
                Reads mirrored = new Reads(
                        errors, contigs.stream().map(Dna::reverseComplement).toList());
                Reads reordered = new Reads(errors, contigs.reversed())) {
            for (int i = 0; i < 300; i++) {
                String read = sequenced(molecule(contigs, random), errors, i);
                List<String> expected = answer(plain, read, contigs, false, false, false);

                assertFalse(expected.isEmpty());
                assertEquals(expected, answer(plain, read, contigs, false, false, true), "read " + i + ", reversed");
                assertEquals(
                        expected,
                        answer(mirrored, read, contigs, true, false, false),
                        "read " + i + ", on the other strand");
                assertEquals(
                        expected,
                        answer(reordered, read, contigs, false, true, false),
                        "read " + i + ", in another order");
            }
        }
    }

    @ParameterizedTest(name = "{0} errors, {1} copies")
    @CsvSource({"0.005, 3", "0.1, 3", "0.005, 30", "0.1, 30"})
    void exactTiesAreSharedEvenly(double errors, int copies) {
        String contig = dna(1, 2000);
        List<String> contigs = IntStream.range(0, copies)
                .mapToObj(i -> i % 2 == 0 ? contig : Dna.reverseComplement(contig))
                .toList();
        int[] counts = new int[copies];
        try (Reads reads = new Reads(errors, contigs)) {
            for (int hash = 0; hash < 4 * copies; hash++) {
                Reads.Part part = reads.only(sequenced(contig, errors, hash), hash);
                assertEquals(0, part.mapq());
                counts[part.contig()]++;
            }
        }
        assertTrue(IntStream.of(counts).allMatch(count -> count == 4), Arrays.toString(counts));
    }
}
