package dev.tammar.cli;

import com.github.luben.zstd.ZstdOutputStream;
import dev.tammar.testkit.Peers;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/**
 * The forms in which a text file may arrive: line ends, encodings, compressions and a pipe. The file's name never shows
 * the form.
 */
enum FileForm {
    WINDOWS,
    OLD_MAC,
    UTF_16,
    UNTIDY,
    GZIP,
    BGZIP,
    BZIP2,
    XZ,
    ZSTD,
    SLOW_PIPE;

    /**
     * Writes the text in this form to a new file, creating its folder. For {@link #SLOW_PIPE} it is a named pipe, which
     * can be read only once.
     */
    Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        byte[] bytes = encode(text);
        return this == SLOW_PIPE ? pipe(file, bytes) : Files.write(file, bytes);
    }

    byte[] encode(String text) throws IOException {
        return switch (this) {
            case WINDOWS -> utf8("\uFEFF" + text.replace("\n", "\r\n"));
            case OLD_MAC -> utf8(text.replace('\n', '\r'));
            case UTF_16 -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE);
            case UNTIDY -> utf8("\n" + text.strip().replace("\n", " \t\n\n"));
            default -> compress(utf8(text));
        };
    }

    /**
     * Compresses each half of the data separately and concatenates them, as {@code cat} of two compressed files would.
     */
    byte[] compress(byte[] data) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        int half = data.length / 2;
        for (byte[] part : new byte[][] {Arrays.copyOf(data, half), Arrays.copyOfRange(data, half, data.length)}) {
            try (OutputStream member = compressing(joined)) {
                member.write(part);
            }
        }
        return joined.toByteArray();
    }

    private OutputStream compressing(OutputStream target) throws IOException {
        return switch (this) {
            case BGZIP -> new BlockCompressedOutputStream(target, (Path) null);
            case BZIP2 -> new BZip2CompressorOutputStream(target, 1);
            case XZ -> new XZOutputStream(target, new LZMA2Options(0));
            case ZSTD -> new ZstdOutputStream(target);
            default -> new GZIPOutputStream(target);
        };
    }

    /** Creates a named pipe, and starts a thread that writes the bytes to it in twenty pieces. */
    static Path pipe(Path file, byte[] bytes) {
        Peers.output("mkfifo", file);
        Thread.ofPlatform().daemon().start(() -> {
            try (OutputStream out = Files.newOutputStream(file)) {
                int step = 1 + bytes.length / 20;
                for (int at = 0; at < bytes.length; at += step) {
                    out.write(bytes, at, Math.min(step, bytes.length - at));
                    Thread.sleep(1);
                }
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        return file;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
