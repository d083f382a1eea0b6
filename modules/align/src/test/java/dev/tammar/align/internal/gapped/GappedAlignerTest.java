package dev.tammar.align.internal.gapped;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.align.internal.Cigars;
import dev.tammar.align.internal.GaplessAligner;
import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.AffineOracle;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Short reads' gapped alignment against the full dynamic program. */
class GappedAlignerTest {
    private static final int ANCHOR = 80;

    /** The anchor is so long that the best alignment holds it, so the oracle's best is that of the extension. */
    @Property(tries = 300, seed = "1")
    void wavefrontsFindTheBestExtensionUnderAnyScores(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int mismatch = random.nextInt(1, 7);
        int clip = random.nextInt(12);
        Scoring scoring = new Scoring(
                random.nextInt(1, 3),
                mismatch,
                mismatch,
                random.nextInt(9),
                random.nextInt(1, 4),
                random.nextInt(9),
                random.nextInt(1, 4),
                clip,
                clip,
                Scoring.ONE_PIECE);
        String anchor = new SequenceBuilder(seed + 1).random(ANCHOR).build();
        String flank = new SequenceBuilder(seed)
                .random(140, random.nextBoolean() ? "ACGT" : "AAAAC")
                .build();
        String read = new Evolution(seed).diverge(flank.substring(0, 60), random.nextDouble(0.3), 0.06, 5);
        try (PackedText text = Fixtures.text(List.of(List.of(flank)))) {
            Wavefronts wavefronts = new Wavefronts(scoring);
            wavefronts.read.load(PackedQuery.of(read), 0, read.length(), false);
            wavefronts.text.load(text, 0, flank.length(), false);
            Reach reach = new Reach(scoring);
            reach.setUsual();
            reach.dropOff = reach.highestPenalty = 1000;

            assertEquals(Wavefronts.Stop.OPTIMAL, wavefronts.extend(read.length(), clip, 1000, reach));
            wavefronts.traceBack();

            CigarList path = new CigarList();
            path.add(Cigar.MATCH, ANCHOR);
            path.addReversed(wavefronts.path);
            int clipped = read.length() - wavefronts.readBases();
            path.add(Cigar.SOFT_CLIP, clipped);
            AffineOracle oracle = oracle(scoring);
            int best = oracle.best(anchor + flank, anchor + read);
            assertEquals(best, oracle.of(anchor + flank, 0, anchor + read, Cigars.text(path)));
            assertEquals(
                    best,
                    scoring.match() * (ANCHOR + read.length())
                            - wavefronts.penalty()
                            - scoring.rightClipPenalty(0, clipped));
        }
    }

    /** Each side of the read's exact middle has one indel and one mismatch, which is within the X-drop. */
    @Property(tries = 300, seed = "2")
    void aGaplessAlignmentIsImprovedToTheBest(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Scoring scoring = new Scoring(1, 4, 4, 6, 1, 6, 1, 5, 5, Scoring.ONE_PIECE);
        String genome = new SequenceBuilder(seed).random(400).build();
        String left = changed(genome.substring(100, 150), random);
        String read = left + genome.substring(150, 230) + changed(genome.substring(230, 280), random);
        try (Index index = Fixtures.index(List.of(List.of(genome)))) {
            ReadStrand strand = new ReadStrand(0);
            strand.bases.set(read.getBytes(StandardCharsets.US_ASCII), 0, read.length());
            strand.spanEnd = read.length();
            GaplessAligner gapless = new GaplessAligner(index, scoring);
            LocalAlignment alignment = new LocalAlignment();
            gapless.follow(strand);
            gapless.moveTo(150L - left.length());
            gapless.align(alignment);

            new GappedAligner(index.text(), scoring).improve(strand, alignment, Integer.MAX_VALUE);

            int best = AffineOracle.USUAL.best(genome, read);
            assertEquals(best, read.length() - alignment.penalty, read);
            assertEquals(
                    best, AffineOracle.USUAL.of(genome, (int) alignment.start, read, Cigars.text(alignment)), read);
        }
    }

    private static String changed(String bases, SplittableRandom random) {
        int at = random.nextInt(bases.length() - 3);
        int length = random.nextInt(1, 4);
        SequenceBuilder builder = new SequenceBuilder(random.nextLong()).append(bases.substring(0, at));
        String gapped = random.nextBoolean()
                ? builder.random(length).append(bases.substring(at)).build()
                : builder.append(bases.substring(at + length)).build();
        return new SequenceBuilder(random.nextLong()).mutated(gapped, 1).build();
    }

    private static AffineOracle oracle(Scoring scoring) {
        return new AffineOracle(
                scoring.match(),
                scoring.mismatch(),
                scoring.ambiguous(),
                scoring.deletionOpen(),
                scoring.deletionExtend(),
                scoring.insertionOpen(),
                scoring.insertionExtend(),
                scoring.fivePrimeClip(),
                scoring.threePrimeClip());
    }
}
