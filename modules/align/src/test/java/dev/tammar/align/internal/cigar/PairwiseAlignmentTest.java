package dev.tammar.align.internal.cigar;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.Cigars;
import dev.tammar.align.internal.score.Scoring;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PairwiseAlignmentTest {
    @Property(tries = 300, seed = "1")
    void aSliceIsTheColumnsFromTheFirstMatchInItsRangeToTheLast(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SpelledAlignment spelled = SpelledAlignment.random(seed, "ACGT");
        String columns = spelled.operations();
        boolean isReverse = random.nextBoolean();
        Side side = random.nextBoolean() ? Side.QUERY : Side.REFERENCE;
        CigarList edits = Cigars.ofColumns(columns);
        PairwiseAlignment whole =
                new PairwiseAlignment(0, 0, isReverse, edits.copy(0, edits.size()), Scoring.twoPiece(2, 4, 4, 2));
        IntUnaryOperator inQuery =
                column -> isReverse ? spelled.query().length() - 1 - spelled.inQuery(column) : spelled.inQuery(column);
        IntUnaryOperator position = side == Side.QUERY ? inQuery : spelled::inReference;
        long from = random.nextLong(whole.length(side));
        long to = from + 1 + random.nextLong(whole.length(side));
        int[] matches = IntStream.range(0, columns.length())
                .filter(column -> columns.charAt(column) == '='
                        && position.applyAsInt(column) >= from
                        && position.applyAsInt(column) < to)
                .toArray();

        PairwiseAlignment slice = whole.slice(side, from, to);

        assertEquals(matches.length == 0, slice == null);
        if (slice != null) {
            int first = matches[0];
            int last = matches[matches.length - 1];
            assertEquals(
                    Cigars.text(Cigars.ofColumns(columns.substring(first, last + 1))), Cigars.text(slice.edits(false)));
            assertEquals(spelled.inReference(first), slice.start(Side.REFERENCE));
            assertEquals(inQuery.applyAsInt(isReverse ? last : first), slice.start(Side.QUERY));
        }
        assertEquals(IntStream.of(whole.scoreProfile(side, from, to)).sum(), whole.scoreWithin(side, from, to));
    }
}
