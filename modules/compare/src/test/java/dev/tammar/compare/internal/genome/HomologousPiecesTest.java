package dev.tammar.compare.internal.genome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HomologousPiecesTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "100= 4X 100=, 0-204",
        "100= 5X 100=, 0-100 105-205",
        "100= 20D 100=, 0-220",
        "100= 21D 100=, 0-100 121-221",
        "100= 21I 100=, 0-100 100-200",
        "100= 3X 1= 3X 12= 6X 100=, 0-100 125-225",
        "12=, ''"
    })
    void cutsOutLongGapsAndUnrelatedStretches(String cigar, String expected) {
        int[] edits = Stream.of(cigar.split(" ", -1))
                .mapToInt(element -> Cigar.element(
                        "MIDNSHP=X".indexOf(element.charAt(element.length() - 1)),
                        Integer.parseInt(element.substring(0, element.length() - 1))))
                .toArray();
        List<String> pieces = new ArrayList<>();

        HomologousPieces.forEach(
                new PairwiseAlignment(0, 0, false, edits, Scoring.twoPiece(2, 4, 4, 2)),
                (start, end) -> pieces.add(start + "-" + end));

        assertEquals(expected, String.join(" ", pieces));
    }
}
