package dev.tammar.align.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.TwoPieceOracle;
import dev.tammar.testkit.index.Fixtures;
import java.util.List;

/** A query and a reference of one contig for the long aligners, and a check of their edits against the letters. */
public record LongPair(String queryLetters, String referenceLetters, TextStrands query, TextStrands reference)
        implements AutoCloseable {
    public static LongPair of(String query, String reference) {
        return new LongPair(query, reference, strands(query), strands(reference));
    }

    private static TextStrands strands(String letters) {
        return new TextStrands(Fixtures.text(List.of(List.of(letters))));
    }

    /** Returns the oracle for {@code scoring}, whose insertions and deletions must cost the same. */
    public static TwoPieceOracle oracle(Scoring scoring) {
        int longExtend = (scoring.deletionExtend() + 1) / 2;
        return new TwoPieceOracle(
                scoring.match(),
                scoring.mismatch(),
                scoring.deletionOpen(),
                scoring.deletionExtend(),
                scoring.deletionOpen() + 20 * (scoring.deletionExtend() - longExtend),
                longExtend);
    }

    public Box whole() {
        return new Box(0, queryLetters.length(), 0, referenceLetters.length());
    }

    /**
     * Fails unless every {@code =} and {@code X} of {@code edits} agrees with the sequences. Returns the alignment,
     * starting at position 0 of both.
     */
    public PairwiseAlignment checked(CigarList edits, Scoring scoring) {
        PairwiseAlignment alignment = new PairwiseAlignment(0, 0, false, edits.copy(0, edits.size()), scoring);
        assertTrueToLetters(alignment, queryLetters, referenceLetters);
        return alignment;
    }

    public static void assertTrueToLetters(PairwiseAlignment alignment, String query, String reference) {
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            for (long position = at.start(Side.REFERENCE);
                    Cigar.isColumns(at.element()) && position < at.end(Side.REFERENCE);
                    position++) {
                String own = query.substring((int) at.queryAt(position), (int) at.queryAt(position) + 1);
                char letter = (alignment.isReverse() ? Dna.reverseComplement(own) : own).charAt(0);
                assertEquals(at.operation() == Cigar.EQUAL, Dna.matches(letter, reference.charAt((int) position)));
            }
        }
    }

    @Override
    public void close() {
        query.text().close();
        reference.text().close();
    }
}
