package dev.tammar.index.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.AtomicFile;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.file.DamagedIndexException;
import dev.tammar.index.internal.file.Header;
import dev.tammar.index.internal.file.SourceStamp;
import dev.tammar.index.internal.search.StoredSuffixes;
import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.SequenceBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexFileTest {
    private static final List<String> CONTIGS = List.of(
            new SequenceBuilder(1).random(300).repeat("N", 9).repeat("CAG", 120).build(), "ACGTRA");

    @TempDir
    Path folder;

    private Path write(List<String> contigs, SortOptions options) {
        Path path = folder.resolve("x.tammar");
        try (PackedText text = Indexes.text(contigs);
                AtomicFile file = AtomicFile.create(path)) {
            Indexes.builder(text, options).writeTo(file);
        }
        return path;
    }

    private byte[] smallIndex(boolean compact) throws IOException {
        return Files.readAllBytes(write(CONTIGS, new SortOptions(256, 1, Sizes.GIB, compact)));
    }

    private static void verify(byte[] bytes) {
        try (Index index = Index.read(new ByteArrayInputStream(bytes), "x", Sizes.GIB)) {
            IndexVerifier.verify(index, 1, Progress.NONE);
        }
    }

    @Test
    void opensAsItWasWritten() {
        try (Index index = Index.open(write(CONTIGS, new SortOptions(256, 2, Sizes.GIB)))) {
            IndexVerifier.verify(index, 2, Progress.NONE);
            assertArrayEquals(BruteForce.suffixArray(Flat.of(CONTIGS)), Indexes.values(index.suffixes()));
            assertEquals("c1", index.text().contigs().name(1));
            assertEquals(new SourceStamp(1, 2), index.header().source());
        }
    }

    @ParameterizedTest(name = "compact: {0}")
    @ValueSource(booleans = {false, true})
    void theFileIsTheSameForAnyThreadsAndMemory(boolean compact) throws IOException {
        String strain = new SequenceBuilder(1).random(1_300_000).build();
        List<String> contigs =
                List.of(strain, new SequenceBuilder(2).mutated(strain, 100).build());
        byte[] roomy = Files.readAllBytes(write(contigs, new SortOptions(256, 3, 8 * Sizes.GIB, compact)));
        long tight = IndexSize.leastMemory(2_600_002, 256) + Sizes.MIB;

        assertArrayEquals(roomy, Files.readAllBytes(write(contigs, new SortOptions(256, 1, tight, compact))));
        verify(roomy);
    }

    @Test
    void refusesTooLittleMemoryAndLeavesNoFile() throws IOException {
        TammarException refusal =
                assertThrows(TammarException.class, () -> write(CONTIGS, new SortOptions(256, 1, 10 * Sizes.MIB)));

        assertTrue(
                refusal.getMessage().matches(".*needs \\d+M of memory, but the limit is 10M.*"), refusal.getMessage());
        try (Stream<Path> left = Files.list(folder)) {
            assertEquals(0, left.count());
        }
    }

    @ParameterizedTest(name = "compact: {0}")
    @ValueSource(booleans = {false, true})
    void refusesEveryTruncation(boolean compact) throws IOException {
        byte[] whole = smallIndex(compact);
        for (int length = 0; length < whole.length; length++) {
            Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
            assertThrows(TammarException.class, () -> Index.open(cut).close(), "length " + length);
            assertThrows(TammarException.class, () -> verify(Files.readAllBytes(cut)), "length " + length);
        }
    }

    @ParameterizedTest(name = "compact: {0}")
    @ValueSource(booleans = {false, true})
    void findsAFlipOfAnyByte(boolean compact) throws IOException {
        byte[] bytes = smallIndex(compact);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] ^= 0x10;
            assertThrows(TammarException.class, () -> verify(bytes), "byte " + i);
            bytes[i] ^= 0x10;
        }
    }

    @Test
    void refusesANewerFormat() throws IOException {
        byte[] bytes = smallIndex(false);
        bytes[Header.MAGIC_BYTES] = Header.COMPACT + 1;

        assertTrue(assertThrows(TammarException.class, () -> verify(bytes))
                .getMessage()
                .contains("upgrade tammar"));
    }

    /** An index built in memory has no checksums to fail, so only the check of the suffix order can find the damage. */
    @Property(tries = 100, seed = "2")
    void theOrderCheckFindsAnySwapOrRepeat(@ForAll long seed) {
        Random random = new Random(seed);
        try (Index index = Indexes.of(CONTIGS)) {
            IntArray suffixes = ((StoredSuffixes) index.suffixes()).positions();
            int rank = random.nextInt((int) suffixes.length() - 1);
            long position = suffixes.get(rank);
            suffixes.set(rank, suffixes.get(rank + 1L));
            if (random.nextBoolean()) {
                suffixes.set(rank + 1L, position);
            }
            assertThrows(DamagedIndexException.class, () -> IndexVerifier.verify(index, 1, Progress.NONE));
        }
    }

    @Test
    void useAfterCloseThrows() {
        Index index = Indexes.of(CONTIGS);
        index.close();

        assertThrows(IndexOutOfBoundsException.class, () -> index.suffixes().get(0));
    }
}
