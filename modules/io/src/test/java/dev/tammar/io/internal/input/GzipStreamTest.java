package dev.tammar.io.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.io.internal.IoFixtures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class GzipStreamTest {
    /** Returns random text with near and distant repeats, which compresses about as well as reads do. */
    private static byte[] text(long seed, int length) {
        Random random = new Random(seed);
        byte[] text = new byte[length];
        for (int i = 0; i < length; i++) {
            text[i] = i % 200 < 40 && i >= 32_000 ? text[i - 32_000] : (byte) ('A' + random.nextInt(1 + i % 23));
        }
        return text;
    }

    /**
     * Compresses the parts into one gzip member, cycling through {@code levels}. A flush after each part adds an empty
     * stored block, as pigz does.
     */
    private static byte[] gzip(List<byte[]> parts, int... levels) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes, 1 << 16, true) {
            Deflater deflater() {
                return def;
            }
        }) {
            for (int i = 0; i < parts.size(); i++) {
                out.deflater().setLevel(levels[i % levels.length]);
                out.write(parts.get(i));
                out.flush();
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] inflate(byte[] gzip) throws IOException {
        try (InputStream stream = new GzipStream(new ByteArrayInputStream(gzip), new GzipEnd())) {
            return stream.readAllBytes();
        }
    }

    @Test
    void survivesStoredBlocksFalseStartsAndBombs() throws IOException {
        byte[] text = text(2, 2_500_000);
        // Embed gzip data uncompressed in the stream. It is full of block headers that are not those of the outer
        // stream.
        byte[] decoy = gzip(List.of(text), 1);
        for (byte[] hard : List.of(decoy, new byte[30_000_000])) {
            byte[] member = gzip(List.of(text, hard, text), 1, hard.length == decoy.length ? 0 : 6, 1);
            assertArrayEquals(IoFixtures.join(text, hard, text, text), inflate(IoFixtures.join(member, decoy)));
        }
    }

    @Test
    void inflatesManyMembersOfAnySize() throws IOException {
        Random random = new Random(3);
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        for (int i = 0; i < 150; i++) {
            byte[] text = text(i, random.nextInt(1 << random.nextInt(21)));
            expected.writeBytes(text);
            members.writeBytes(gzip(List.of(text), random.nextInt(3)));
        }
        assertArrayEquals(expected.toByteArray(), inflate(members.toByteArray()));
    }

    @Test
    void refusesTruncationAndDamageAnywhere() throws IOException {
        byte[] gzip = gzip(List.of(text(4, 3_000_000)), 1);
        Random random = new Random(4);
        for (int i = 1; i <= 12; i++) {
            byte[] cut = Arrays.copyOf(gzip, i % 2 == 0 ? gzip.length - i : random.nextInt(10, gzip.length));
            assertTrue(assertThrows(IOException.class, () -> inflate(cut))
                    .getMessage()
                    .contains("truncated"));
            byte[] damaged = gzip.clone();
            damaged[random.nextInt(10, gzip.length)] ^= 0x55;
            assertThrows(IOException.class, () -> inflate(damaged));
        }
    }
}
