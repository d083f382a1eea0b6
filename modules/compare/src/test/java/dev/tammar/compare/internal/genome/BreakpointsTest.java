package dev.tammar.compare.internal.genome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.index.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreakpointsTest {
    private static final int BLOCK = 100;

    /** The reference has blocks 1 to 4 on one contig and 5 to 6 on another. A minus sign inverts a block of the query. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "1 2 3 4, ''",
        "1 -2 3 4, INVERSION INVERSION",
        "1 3 2 4, RELOCATION RELOCATION RELOCATION",
        "1 2 4, ''",
        "3 4 1 2, RELOCATION",
        "1 2 5 6, TRANSLOCATION",
        "1 -3 -2 6, INVERSION TRANSLOCATION"
    })
    void namesEachJunctionOnEitherStrandOfTheQuery(String order, String expected) {
        List<Integer> blocks =
                Stream.of(order.split(" ", -1)).map(Integer::valueOf).toList();

        assertEquals(expected, String.join(" ", kinds(blocks)));
        assertEquals(
                kinds(blocks),
                kinds(blocks.reversed().stream().map(block -> -block).toList()).reversed());
    }

    private static List<String> kinds(List<Integer> blocks) {
        int[] edits = {Cigar.element(Cigar.EQUAL, BLOCK)};
        List<PairwiseAlignment> alignments = new ArrayList<>();
        for (int at = 0; at < blocks.size(); at++) {
            int block = Math.abs(blocks.get(at)) - 1;
            long start = (long) BLOCK * block + (block < 4 ? 0 : 1);
            alignments.add(new PairwiseAlignment(
                    start, (long) BLOCK * at, blocks.get(at) < 0, edits, Scoring.twoPiece(2, 4, 4, 2)));
        }
        alignments.sort(PairwiseAlignment.along(Side.REFERENCE));
        try (PackedText reference = Fixtures.text(List.of(List.of("A".repeat(4 * BLOCK), "A".repeat(2 * BLOCK))));
                PackedText query = Fixtures.text(List.of(List.of("A".repeat(blocks.size() * BLOCK))))) {
            return Breakpoints.of(alignments, reference.contigs(), query.contigs()).stream()
                    .map(breakpoint -> breakpoint.kind().name())
                    .toList();
        }
    }
}
