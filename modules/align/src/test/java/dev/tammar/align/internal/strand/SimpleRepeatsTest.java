package dev.tammar.align.internal.strand;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.testkit.SequenceBuilder;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SimpleRepeatsTest {
    @Property(tries = 300, seed = "1")
    void aBaseIsInformativeUnlessItsTripletRecursWithinSixBases(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String unit = new SequenceBuilder(seed).random(random.nextInt(1, 12)).build();
        String word = new SequenceBuilder(seed)
                .mutated(unit.repeat(32).substring(0, 32), random.nextInt(8))
                .build();
        int count = random.nextInt(25);

        long expected = IntStream.range(0, count)
                .filter(at ->
                        IntStream.rangeClosed(1, 6).noneMatch(shift -> word.regionMatches(at, word, at + shift, 3)))
                .count();

        assertEquals(
                expected, SimpleRepeats.informativeBases(PackedQuery.of(word).word(0), count), word);
    }
}
