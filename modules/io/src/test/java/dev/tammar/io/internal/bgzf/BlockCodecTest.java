package dev.tammar.io.internal.bgzf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.ByteList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockCodecTest {
    @ParameterizedTest
    @CsvSource({"true,0", "true,1", "true,9", "false,0", "false,1", "false,9"})
    void bothLibrariesKeepIncompressibleDataAndFindDamage(boolean libdeflate, int level) throws IOException {
        byte[] original = new byte[3 * Bgzf.BLOCK_DATA_BYTES + 1];
        new Random(level).nextBytes(original);
        Arrays.fill(original, 0, 1000, (byte) 'A');
        ByteList data = new ByteList();
        data.add(original);
        ByteList blocks = new ByteList();
        new BlockDeflater(level, libdeflate && Libdeflate.LOADS).deflate(data, blocks);
        blocks.add(Bgzf.endBlock());
        byte[] bytes = blocks.array();
        assertArrayEquals(
                original, new GZIPInputStream(new ByteArrayInputStream(bytes, 0, blocks.size())).readAllBytes());

        BlockInflater inflater = new BlockInflater(libdeflate && Libdeflate.LOADS);
        data.clear();
        for (int at = 0; at < blocks.size(); at += Bgzf.sizeAt(bytes, at)) {
            assertTrue(inflater.inflate(bytes, at, at + Bgzf.sizeAt(bytes, at), data));
        }
        assertArrayEquals(original, Arrays.copyOf(data.array(), data.size()));
        bytes[5000] ^= 1;
        assertFalse(inflater.inflate(bytes, 0, Bgzf.sizeAt(bytes, 0), data));
    }
}
