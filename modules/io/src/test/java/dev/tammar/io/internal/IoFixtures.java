package dev.tammar.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdOutputStream;
import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.input.Input;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Helpers for the io tests: they build inputs in memory, and assert that an input is refused. */
public final class IoFixtures {
    /** A progress listener that records the warnings and notes. */
    public static final class Warnings implements Progress {
        public final List<String> heard = new ArrayList<>();

        public final List<String> notes = new ArrayList<>();

        @Override
        public void note(String message) {
            notes.add(message);
        }

        /** Asserts that there is exactly one warning, which contains each of the phrases, and then clears it. */
        public void assertOne(String... phrases) {
            assertEquals(1, heard.size(), heard.toString());
            Arrays.stream(phrases).forEach(phrase -> assertTrue(heard.getFirst().contains(phrase), heard.getFirst()));
            heard.clear();
        }

        @Override
        public void warn(String message) {
            heard.add(message);
        }
    }

    private IoFixtures() {}

    public static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    public static Input input(String text) {
        return input(utf8(text));
    }

    public static Input input(byte[] bytes) {
        return Input.of("in", new ByteArrayInputStream(bytes), 2);
    }

    /**
     * Returns an input that, like a slow pipe, gives a few bytes per read and never reports that more are available.
     */
    public static Input trickle(byte[] bytes) {
        return Input.of(
                "in",
                new ByteArrayInputStream(bytes) {
                    @Override
                    public synchronized int read(byte[] target, int offset, int length) {
                        return super.read(target, offset, Math.min(length, 1 + pos % 3));
                    }

                    @Override
                    public synchronized int available() {
                        return 0;
                    }
                },
                2);
    }

    /** Returns an endless input: {@code start}, and then {@code filler} repeated for ever. */
    public static Input endless(String start, char filler) {
        return Input.of(
                "in",
                new ByteArrayInputStream(utf8(start)) {
                    @Override
                    public synchronized int read(byte[] target, int offset, int length) {
                        if (pos < count) {
                            return super.read(target, offset, length);
                        }
                        Arrays.fill(target, offset, offset + length, (byte) filler);
                        return length;
                    }
                },
                1);
    }

    public static byte[] compress(String format, byte[] data) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = compressing(format, bytes)) {
            out.write(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static OutputStream compressing(String format, OutputStream bytes) throws IOException {
        return switch (format) {
            case "gzip" -> new GZIPOutputStream(bytes);
            case "bgzip" -> new BlockCompressedOutputStream(bytes, (Path) null);
            case "bzip2" -> new BZip2CompressorOutputStream(bytes, 1);
            case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
            case "zstd" -> new ZstdOutputStream(bytes).setChecksum(true);
            default -> bytes;
        };
    }

    /** Compresses text as bgzip without the end-of-file block, as bcl2fastq2 does. */
    public static byte[] bgzipWithoutEndBlock(String text) {
        byte[] whole = compress("bgzip", utf8(text));
        return Arrays.copyOf(whole, whole.length - Bgzf.endBlock().length);
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }

    /** Asserts that the action fails with a one-line error that contains each of the phrases. */
    public static void assertRefused(Runnable action, String... phrases) {
        String message = assertThrows(TammarException.class, action::run).getMessage();
        assertEquals(1, message.lines().count(), message);
        for (String phrase : phrases) {
            assertTrue(message.contains(phrase), message);
        }
    }
}
