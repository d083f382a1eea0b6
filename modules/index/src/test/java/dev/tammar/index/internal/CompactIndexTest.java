package dev.tammar.index.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.bwt.SuffixSample;
import dev.tammar.index.internal.file.DamagedIndexException;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SampledSuffixes;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.sort.SortPlan;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.SequenceBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the compact index against the full index, which other tests check against brute force. */
class CompactIndexTest {
    @Test
    void answersAsTheFullIndexOnNastyTexts() {
        for (List<String> contigs : NastyTexts.all(1)) {
            assertSameAnswers(contigs, 256, new Random(1));
        }
    }

    @Property(tries = 150, seed = "1")
    void answersAsTheFullIndex(@ForAll long seed) {
        Random random = new Random(seed);
        assertSameAnswers(NastyTexts.random(seed), random.nextBoolean() ? 3 : 64, random);
    }

    /** The text spans several BWT superblocks, one of them all A, and has thousands of suffixes shorter than q. */
    @Test
    void answersAsTheFullIndexOnALargeBrokenText() {
        String broken = new SequenceBuilder(1).random(60_000, "AAAACGTN").build();
        String whole =
                new SequenceBuilder(2).random(150_000).repeat("A", 140_000).build();
        assertSameAnswers(List.of(broken, whole, whole.substring(0, 70_000)), 256, new Random(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 63, 64, 65, 127, 128, 129, 65_535, 65_536, 65_537})
    void theLastBlockMayEndAnywhere(int bases) {
        assertSameAnswers(List.of(new SequenceBuilder(bases).random(bases).build()), 256, new Random(bases));
    }

    /** Induced suffixes reach the writer out of order and packed, and those sorted in passes reach it in order. */
    @Property(tries = 60, seed = "3")
    void inductionAndPassesGiveTheSameBytes(@ForAll long seed) {
        List<String> contigs = new ArrayList<>(NastyTexts.random(seed));
        contigs.add(new SequenceBuilder(seed)
                .random(20_000)
                .random(2000, "AAAACGTN")
                .build());
        try (PackedText text = Indexes.text(contigs)) {
            IndexBuilder builder = Indexes.builder(text, new SortOptions(256, 2, Long.MAX_VALUE, true));
            try (Index induced = builder.inMemory(
                            "test", new SortPlan(2, 1 << 12, Long.MAX_VALUE, Long.MAX_VALUE, 1 << 13));
                    Index passed = builder.inMemory("test", new SortPlan(1, 1 << 20, Long.MAX_VALUE, 0, 1 << 13))) {
                // The header has a checksum of each section.
                assertEquals(passed.header(), induced.header());
            }
        }
    }

    @Test
    void takesLessThanAByteABase() {
        try (Index index =
                Indexes.compact(List.of(new SequenceBuilder(3).random(300_000).build()), 256)) {
            assertTrue(index.header().fileBytes() < 300_000, index.header().fileBytes() + " bytes");
        }
    }

    /** An index built in memory has no checksums to fail, so only the check of its content can find the damage. */
    @Property(tries = 200, seed = "2")
    void theCheckFindsAnyWrongBitOfTheSample(@ForAll long seed) {
        try (Index index =
                Indexes.compact(List.of(new SequenceBuilder(4).random(2000).build()), 256)) {
            SuffixSample sample = ((SampledSuffixes) index.suffixes()).sample();
            int bit = new Random(seed).nextInt(1999 / SuffixSample.SPACING * sample.width());
            sample.packed().set(bit / 64, sample.packed().get(bit / 64) ^ (1L << bit));
            assertThrows(DamagedIndexException.class, () -> IndexVerifier.verify(index, 1, Progress.NONE));
        }
    }

    private static void assertSameAnswers(List<String> contigs, int period, Random random) {
        try (Index full = Indexes.of(contigs);
                Index compact = Indexes.compact(contigs, period)) {
            IndexVerifier.verify(compact, 1, Progress.NONE);
            int[] suffixes = Indexes.values(full.suffixes());
            assertArrayEquals(suffixes, Indexes.values(compact.suffixes()));
            for (int i = 0; i < 200 && suffixes.length > 0; i++) {
                int rank = random.nextInt(suffixes.length);
                assertEquals(suffixes[rank], compact.suffixes().get(rank));
                int near = suffixes[Math.max(0, rank - random.nextInt(4))];
                long shared = full.lce().between(suffixes[rank], near);
                assertEquals(shared, compact.lce().between(suffixes[rank], near));
                assertEquals(Math.min(shared, i), compact.lce().between(suffixes[rank], near, i));
            }
            assertSameSeeds(full, compact, random);
        }
    }

    private static void assertSameSeeds(Index full, Index compact, Random random) {
        SeedBatch expected = full.newSeedBatch();
        SeedBatch read = compact.newSeedBatch();
        SeedBatch unread = compact.newSeedBatch();
        for (int seed = 0; seed < 500; seed++) {
            long change = seed % 3 == 0 ? (long) random.nextInt(4) << (2 * random.nextInt(32)) : 0;
            long word = full.text().window(random.nextLong(full.text().length())) ^ change;
            int length = 1 + random.nextInt(SeedBatch.MAX_LENGTH);
            List.of(expected, read, unread).forEach(batch -> batch.add(word, length));
            assertEquals(
                    full.qmerTable().start(word, length), compact.qmerTable().start(word, length));
            assertEquals(full.qmerTable().end(word, length), compact.qmerTable().end(word, length));
        }
        expected.readTable();
        read.readTable();
        for (int seed = 0; seed < expected.size(); seed++) {
            assertEquals(expected.bucket(seed), read.bucket(seed));
            expected.queue(seed);
            read.queue(seed);
        }
        expected.searchQueued();
        read.searchQueued();
        unread.search();
        for (int seed = 0; seed < expected.size(); seed++) {
            assertEquals(places(expected, seed), places(read, seed));
            assertEquals(places(expected, seed), places(unread, seed));
        }
    }

    /** An empty interval's position is arbitrary, so all empty intervals count as equal. */
    private static long places(SeedBatch batch, int seed) {
        return Interval.size(batch.interval(seed)) == 0 ? Interval.EMPTY : batch.interval(seed);
    }
}
