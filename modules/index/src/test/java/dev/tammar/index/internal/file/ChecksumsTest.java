package dev.tammar.index.internal.file;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChecksumsTest {
    @Property(tries = 100, seed = "1")
    void theSharesOfAnyPiecesAddUpToTheJdksChecksum(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = new byte[random.nextInt(1, 20_000)];
        random.nextBytes(bytes);
        CRC32C expected = new CRC32C();
        expected.update(bytes);

        int checksum = 0;
        for (int from = 0, to; from < bytes.length; from = to) {
            to = random.nextInt(from, bytes.length) + 1;
            checksum ^= Checksums.shareOf(MemorySegment.ofArray(bytes).asSlice(from, to - from), bytes.length - to);
        }

        assertEquals((int) expected.getValue(), checksum);
    }
}
