package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.SequenceBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every {@code ZK} is held to what it promises, against every place in the text. */
class ProofTest {
    private static final int READS_PER_TEXT = 60;

    @ParameterizedTest(name = "--prove {0}, -B {1}")
    @CsvSource({"-1, 4", "0, 4", "3, 4", "7, 4", "-1, 1", "4, 2", "-1, 9"})
    void holdsOnNastyTexts(int prove, int mismatchPenalty) {
        MapperOptions options = Mappings.withMismatch(mismatchPenalty).withProve(prove);
        long seed = 10L * prove + mismatchPenalty;
        NastyTexts.all(seed).forEach(contigs -> check(contigs, options, seed, 15));
    }

    @Property(tries = 150, seed = "1")
    void holdsOnMixedTexts(@ForAll long seed, @ForAll @IntRange(min = -1, max = 6) int prove) {
        check(NastyTexts.random(seed), MapperOptions.DEFAULTS.withProve(prove), seed, READS_PER_TEXT);
    }

    @ParameterizedTest(name = "--prove {0}")
    @ValueSource(ints = {-1, 5})
    void holdsInAFamilyOfRepeatsTooLargeToVerify(int prove) {
        String element = new SequenceBuilder(1).random(60).build();
        SequenceBuilder genome = new SequenceBuilder(2);
        for (int copy = 0; copy < 5000; copy++) {
            genome.mutated(element, copy % 4).random(copy % 3);
        }
        check(List.of(genome.build()), MapperOptions.DEFAULTS.withProve(prove), 3, 25);
    }

    /** The seeds keep to the span, but the proof is about the whole read. Some copies have the tail, and some part of it. */
    @Property(tries = 8, seed = "2")
    void holdsForReadsWithTailsAndAdapters(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String element = new SequenceBuilder(seed).random(70).build();
        SequenceBuilder genome = new SequenceBuilder(seed + 1);
        for (int copy = random.nextBoolean() ? 20 : 900; copy > 0; copy--) {
            genome.mutated(element, random.nextInt(5))
                    .repeat("A", random.nextInt(30))
                    .random(5);
        }
        String text = genome.build();
        try (Mappings mappings = new Mappings(List.of(text))) {
            for (int i = 0; i < 6; i++) {
                String head = new SequenceBuilder(seed - i)
                        .mutated(element, random.nextInt(4))
                        .build();
                String read = head + (i % 3 == 0 ? "G" : "A").repeat(12 + random.nextInt(20));
                checkRead(Flat.of(List.of(text)), read, mappings.single(read), MapperOptions.DEFAULTS);
                String mate = new SequenceBuilder(seed + i)
                        .append(Dna.reverseComplement(head))
                        .random(15)
                        .build();
                List<Mappings.Row> rows = mappings.pairs(InsertSizes.UNKNOWN, List.of(read, mate));
                checkMate(Flat.of(List.of(text)), read, rows.get(0));
                checkMate(Flat.of(List.of(text)), mate, rows.get(1));
            }
        }
    }

    /** A gapped hit starts on the diagonal of the second of two equal places. */
    @Test
    void aGappedHitHidesNoGaplessPlace() {
        String text = "T".repeat(9) + "C" + "T".repeat(46) + "A" + "T".repeat(68);
        String read = "A".repeat(24) + "NAAAT" + "A".repeat(18) + "G" + "A".repeat(9) + "T" + "A".repeat(16) + "G";
        try (Mappings mappings = new Mappings(List.of(text))) {
            checkRead(Flat.of(List.of(text)), read, mappings.single(read), MapperOptions.DEFAULTS);
        }
    }

    @Test
    void aUniqueReadIsProvedPastItsOwnMismatches() {
        String genome = new SequenceBuilder(4).random(50_000).build();
        try (Mappings mappings = new Mappings(List.of(genome))) {
            for (int mismatches = 0; mismatches <= 5; mismatches++) {
                String read = new SequenceBuilder(mismatches)
                        .mutated(genome.substring(900, 1050), mismatches)
                        .build();
                assertTrue(mappings.single(read).proof() > mismatches);
            }
        }
    }

    private static void check(List<String> contigs, MapperOptions options, long seed, int count) {
        String text = Flat.of(contigs);
        SplittableRandom random = new SplittableRandom(seed);
        List<String> reads =
                Stream.generate(() -> readFrom(text, random)).limit(count).toList();
        try (Mappings mappings = new Mappings(contigs)) {
            List<Mappings.Row> rows = mappings.singles(options, reads);
            assertEquals(reads.size(), rows.size());
            for (int i = 0; i < reads.size(); i++) {
                checkRead(text, reads.get(i), rows.get(i), options);
            }
            if (options.equals(MapperOptions.DEFAULTS)) {
                List<String> mates = reads.subList(0, count & -2);
                rows = mappings.pairs(InsertSizes.UNKNOWN, mates);
                for (int i = 0; i < mates.size(); i++) {
                    checkMate(text, mates.get(i), rows.get(i));
                }
            }
        }
    }

    /** A stretch of the text, which may run over a contig's end, with some bases changed and perhaps a few inserted or deleted. */
    private static String readFrom(String text, SplittableRandom random) {
        int start = random.nextInt(text.length());
        int length = random.nextBoolean() ? random.nextInt(45) : random.nextInt(200);
        String piece =
                text.substring(start, Math.min(start + length, text.length())).replace(Flat.SEPARATOR, 'A');
        String read = new SequenceBuilder(random.nextLong())
                .mutated(piece, random.nextInt(1 + random.nextInt(9)))
                .build();
        if (random.nextInt(3) == 0 && read.length() > 3) {
            int at = random.nextInt(read.length() - 3);
            read = read.substring(0, at + random.nextInt(4)) + read.substring(at + random.nextInt(4));
        }
        return random.nextBoolean() ? read : Dna.reverseComplement(read);
    }

    private static void checkRead(String text, String read, Mappings.Row row, MapperOptions options) {
        String what = read + " gave " + row;
        if (read.length() > options.prove()) {
            assertTrue(row.proof() >= options.prove(), what);
        }
        List<Integer> scores =
                scoresWithin(text, read, row.proof(), options.scores().scoring().mismatch());
        int best = scores.stream().max(Integer::compare).orElse(Integer.MIN_VALUE);
        if (best < new Parameters(options, 0, Map.of()).minScore(read.length())) {
            return;
        }
        assertTrue(row.isMapped(), what);
        assertTrue(row.scoreWithClips() >= best, what + ", but a place scores " + best);
        if (Collections.frequency(scores, row.scoreWithClips()) > 1) {
            assertEquals(0, row.mapq(), what);
        }
    }

    /** A mate may be put at a worse place than its best, but then that was seen, as its rival. */
    private static void checkMate(String text, String read, Mappings.Row row) {
        int best = scoresWithin(text, read, row.proof(), 4).stream()
                .max(Integer::compare)
                .orElse(0);
        if (best >= 30) {
            assertTrue(row.isMapped() && Math.max(row.score(), row.rivalScore()) >= best, read + " gave " + row);
        }
    }

    /** The score of each place, on either strand, where the whole read fits with at most so many mismatches. */
    private static List<Integer> scoresWithin(String text, String read, int most, int mismatchPenalty) {
        List<Integer> scores = new ArrayList<>();
        for (String strand : List.of(read, Dna.reverseComplement(read))) {
            for (int position = 0; position < text.length(); position++) {
                int mismatches = BruteForce.mismatches(text, position, strand);
                if (mismatches >= 0 && mismatches <= most) {
                    scores.add(read.length() - (1 + mismatchPenalty) * mismatches);
                }
            }
        }
        return scores;
    }
}
