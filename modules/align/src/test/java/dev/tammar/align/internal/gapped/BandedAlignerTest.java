package dev.tammar.align.internal.gapped;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.Cigars;
import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.AffineOracle;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BandedAlignerTest {
    private static final Scoring SCORING = new Scoring(1, 4, 1, 6, 1, 6, 1, 5, 5, Scoring.ONE_PIECE);
    private static final AffineOracle ORACLE = new AffineOracle(1, 4, 1, 6, 1, 6, 1, 5, 5);

    @Property(tries = 200, seed = "1")
    void scoresWhatTheFullTableDoesWithNsAndAcrossAnOrigin(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String genome =
                new SequenceBuilder(seed).random(300, "ACGT".repeat(10) + "N").build();
        boolean isCircular = random.nextBoolean();
        int start = random.nextInt(isCircular ? 300 : 200);
        String twoLaps = genome + genome;
        String read = new Evolution(seed).diverge(twoLaps.substring(start, start + 100), 0.05, 0.02, 3);
        ReadStrand strand = new ReadStrand(0);
        strand.bases.set(read.getBytes(StandardCharsets.US_ASCII), 0, read.length());
        LocalAlignment alignment = new LocalAlignment();
        alignment.start = start;
        alignment.readLength = read.length();

        try (PackedText text = Fixtures.text(List.of(List.of(genome)))) {
            new BandedAligner(text, SCORING).realign(strand, alignment, isCircular, Integer.MAX_VALUE);
        }

        int best = ORACLE.best(isCircular ? genome + twoLaps : genome, read);
        assertEquals(best, read.length() - alignment.penalty, read);
        assertEquals(best, ORACLE.of(twoLaps, (int) alignment.start, read, Cigars.text(alignment)), read);
    }
}
