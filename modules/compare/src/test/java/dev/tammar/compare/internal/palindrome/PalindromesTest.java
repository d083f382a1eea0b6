package dev.tammar.compare.internal.palindrome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NaivePalindromes;
import dev.tammar.testkit.NaivePalindromes.Palindrome;
import dev.tammar.testkit.RelatedGenomes;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PalindromesTest {
    static LongStream seeds() {
        return LongStream.range(0, 100);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void findsWhatBruteForceFinds(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String arm = new SequenceBuilder(seed).random(random.nextInt(700)).build();
        List<String> contigs = new ArrayList<>(RelatedGenomes.random(seed, 1).getFirst());
        contigs.add(new SequenceBuilder(seed)
                .mutated(arm, random.nextInt(3))
                .random(random.nextInt(3), "ACGTN")
                .append(Dna.reverseComplement(arm))
                .append(Dna.reverseComplement(new StringBuilder(arm).reverse().toString()))
                .repeat("AT", 1 + random.nextInt(400))
                .build());
        Palindromes.Options options = new Palindromes.Options(
                1 + random.nextInt(14), random.nextInt(4), random.nextInt(5), random.nextBoolean(), seed % 5 == 0);
        List<Palindrome> all = NaivePalindromes.find(
                Flat.of(contigs),
                options.longestOnly() ? 1 : options.minLength(),
                options.mismatches(),
                options.maxLoop(),
                options.mirror());
        int least = options.longestOnly()
                ? all.stream().mapToInt(Palindrome::arm).max().orElse(0)
                : 0;
        List<Palindrome> expected =
                all.stream().filter(each -> each.arm() >= least).toList();
        try (PackedText text = Fixtures.text(List.of(contigs))) {
            for (int wordsPerBase : new int[] {0, Arms.WORDS_PER_INDEXED_BASE}) {
                List<Palindrome> actual = new ArrayList<>();
                Palindromes.find(
                        text,
                        options,
                        wordsPerBase,
                        Fixtures.workspace(2),
                        (start, length, loop, mismatches) ->
                                actual.add(new Palindrome((int) start, (int) length, (int) loop, (int) mismatches)));
                assertEquals(expected, actual);
            }
        }
    }
}
