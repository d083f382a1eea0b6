package dev.tammar.align.internal.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.LongPair;
import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Maps long reads to a reference, for tests. Every aligned part is checked against the sequences. */
final class Reads implements AutoCloseable {
    static final Scoring SCORING = Scoring.twoPiece(2, 4, 4, 2);

    private final Index index;
    private final String text;
    final ReadAligner aligner;

    /** A part in the coordinates of its contig and of the read as given. */
    record Part(
            int contig,
            long start,
            long end,
            long from,
            long to,
            boolean isReverse,
            int mapq,
            PairwiseAlignment alignment) {
        /** Returns the gaps of at least {@code shortest} bases, such as {@code 80D}. */
        List<String> gaps(int shortest) {
            List<String> gaps = new ArrayList<>();
            for (EditCursor at = alignment.cursor(); at.next(); ) {
                if (Cigar.isGap(at.element()) && at.length() >= shortest) {
                    gaps.add(at.length() + String.valueOf(Cigar.letter(at.element())));
                }
            }
            return gaps;
        }
    }

    /** Indexes the contigs, and picks the preset that suits the error rate {@code errors}. */
    Reads(double errors, List<String> contigs) {
        this(errors, contigs, new BitSet(), new BitSet());
    }

    Reads(double errors, List<String> contigs, BitSet alt, BitSet circular) {
        index = Fixtures.index(List.of(contigs));
        text = String.join("$", contigs);
        ReadParameters parameters = errors <= 0.01
                ? ReadParameters.accurate(SCORING, 80, 20_000)
                : ReadParameters.noisy(SCORING, 80, 20_000);
        aligner = new ReadAligner(index, parameters, alt, circular, false);
    }

    static String dna(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    static String sequenced(String molecule, double errors, long seed) {
        return new Evolution(seed).diverge(molecule, 0.4 * errors, 0.6 * errors, 1);
    }

    /** Maps a read and returns its parts, best first. */
    List<Part> parts(String read, int hash) {
        Contigs contigs = index.text().contigs();
        List<Part> parts = new ArrayList<>();
        for (ReadPart part : aligner.align(read.getBytes(StandardCharsets.US_ASCII), 0, read.length(), hash)) {
            PairwiseAlignment alignment = part.alignment();
            LongPair.assertTrueToLetters(alignment, read, text);
            int contig = contigs.contigAt(alignment.start(Side.REFERENCE));
            assertTrue(alignment.end(Side.REFERENCE) <= contigs.end(contig));
            parts.add(new Part(
                    contig,
                    alignment.start(Side.REFERENCE) - contigs.start(contig),
                    alignment.end(Side.REFERENCE) - contigs.start(contig),
                    alignment.start(Side.QUERY),
                    alignment.end(Side.QUERY),
                    alignment.isReverse(),
                    part.mapq(),
                    alignment));
        }
        return parts;
    }

    Part only(String read, int hash) {
        List<Part> parts = parts(read, hash);
        assertEquals(1, parts.size(), parts::toString);
        return parts.getFirst();
    }

    @Override
    public void close() {
        index.close();
    }
}
