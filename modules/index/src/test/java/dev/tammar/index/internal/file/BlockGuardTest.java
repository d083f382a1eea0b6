package dev.tammar.index.internal.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests block checksums on one large section, which is written in uneven pieces in random order and then has one bit
 * flipped.
 */
class BlockGuardTest {
    private static final int VALUES = 300_001;
    private static final int PER_BLOCK = BlockChecksums.BLOCK_BYTES / Integer.BYTES;

    @TempDir
    Path folder;

    private Path write(boolean withBlocks, int damaged, Random random) throws IOException {
        Map<Section, Long> plain = Map.of(Section.COVER, 4L, Section.SUFFIXES, (long) Integer.BYTES * VALUES);
        Map<Section, Long> sizes = withBlocks ? ImageWriter.withBlockChecksums(plain) : plain;
        byte[] file = new byte[(int) ImageWriter.fileBytes(sizes)];
        List<int[]> pieces = new ArrayList<>();
        for (int from = 0; from < VALUES; from += pieces.getLast().length) {
            pieces.add(IntStream.range(from, Math.min(VALUES, from + 1 + random.nextInt(5000)))
                    .toArray());
        }
        Collections.shuffle(pieces, random);
        MemorySegment image = MemorySegment.ofArray(file);
        try (ImageWriter writer =
                new ImageWriter(sizes, (offset, bytes) -> image.asSlice(offset).copyFrom(bytes))) {
            writer.put(Section.COVER, 0, new int[1], 1);
            pieces.forEach(piece -> writer.put(Section.SUFFIXES, piece[0], piece, piece.length));
            writer.finish(Header.FULL, VALUES, 256, false, new SourceStamp(0, 0));
        }
        int start = (int) Header.decode(image, "index").extents().get(1).offset();
        file[start + Integer.BYTES * damaged] ^= 1;
        return Files.write(folder.resolve("index"), file);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1023, 1024, 177_777, VALUES - 1})
    void aReadFailsJustIfItsBlockIsDamaged(int damaged) throws IOException {
        Random random = new Random(damaged);
        try (IndexImage image = IndexImage.map(write(true, damaged, random))) {
            IntArray values = image.ints(Section.SUFFIXES);
            for (int index : random.ints(40, 0, VALUES).toArray()) {
                if (index / PER_BLOCK != damaged / PER_BLOCK) {
                    assertEquals(index, values.get(index));
                }
            }
            int from = Math.max(0, damaged - 2000);
            assertThrows(DamagedIndexException.class, () -> values.get(damaged));
            assertThrows(DamagedIndexException.class, () -> values.copyTo(from, new int[2001], 2001));
            assertThrows(DamagedIndexException.class, values::segment);
            assertThrows(IndexOutOfBoundsException.class, () -> values.get(-1));
            assertThrows(DamagedIndexException.class, () -> values.get(damaged));
        }
    }

    @Test
    void aFileWithoutChecksumsOfBlocksMustBeCheckedWhole() throws IOException {
        try (IndexImage image = IndexImage.map(write(false, 5, new Random(1)))) {
            assertFalse(image.isSafeToRead());
            assertThrows(DamagedIndexException.class, () -> image.checkSections(1, Progress.NONE));
        }
    }
}
