package dev.tammar.align.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OriginCutTest {
    @Property(tries = 100, seed = "1")
    void thePiecesOfAReadAroundACircleSpellItAndLieWithinTheContig(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String circle =
                new SequenceBuilder(seed).random(random.nextInt(20, 100)).build();
        int start = random.nextInt(circle.length());
        String read = circle.repeat(10).substring(start, start + random.nextInt(1, 150));
        ReadStrand strand = new ReadStrand(0);
        strand.bases.set(read.getBytes(StandardCharsets.US_ASCII), 0, read.length());
        LocalAlignment whole = new LocalAlignment();
        whole.start = start;
        whole.end = whole.start + read.length();
        whole.readEnd = whole.readLength = read.length();

        try (PackedText text = Fixtures.text(List.of(List.of(circle)))) {
            List<LocalAlignment> pieces = new OriginCut(text, new Scoring(1, 4, 4, 6, 1, 6, 1, 5, 5, Scoring.ONE_PIECE))
                    .pieces(strand, whole);

            assertEquals(
                    read,
                    pieces.stream()
                            .sorted(Comparator.comparingInt(piece -> piece.readStart))
                            .map(piece -> circle.substring((int) piece.start, (int) piece.end))
                            .collect(Collectors.joining()));
            pieces.forEach(piece -> assertEquals(piece.alignedBases(), piece.score));
        }
    }
}
