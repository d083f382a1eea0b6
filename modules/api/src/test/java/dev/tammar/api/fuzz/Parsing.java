package dev.tammar.api.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.io.internal.input.Input;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;

/** Helpers that the fuzz targets for text formats share. */
final class Parsing {
    static final String REFUSED = "refused";

    private Parsing() {}

    /**
     * Parses the bytes twice, whole and a few at a time as from a pipe. Both must give the same result or both be
     * refused, with no other exception.
     */
    static String check(byte[] data, Function<Input, String> parser) {
        String whole = outcome(data, Integer.MAX_VALUE, parser);
        assertEquals(whole, outcome(data, 1 + data.length % 13, parser));
        return whole;
    }

    /** Decodes the bytes as one character each, and converts all line ends to LF. */
    static String plainText(byte[] data) {
        return new String(data, StandardCharsets.ISO_8859_1).replaceAll("\r\n?", "\n");
    }

    /** Asserts that {@code result} contains the sequence that these lines of a genome file hold. */
    static void assertHasLetters(String result, String lines) {
        String letters =
                lines.replaceAll("(?md)^[^A-Za-z*.-]*;.*|[^A-Za-z*.-]", "").toUpperCase(Locale.ROOT);
        assertTrue(result.contains(letters.replace('U', 'T').replaceAll("[X*.-]", "N")), letters);
    }

    /** Returns a progress listener that appends notes and warnings to {@code told}. */
    static Progress listener(List<String> told) {
        return new Progress() {
            @Override
            public void note(String message) {
                told.add(message);
            }

            @Override
            public void warn(String message) {
                told.add(message);
            }
        };
    }

    private static String outcome(byte[] data, int step, Function<Input, String> parser) {
        ByteArrayInputStream pipe = new ByteArrayInputStream(data) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, step));
            }
        };
        try (Input input = Input.of("in", pipe, 1)) {
            return parser.apply(input);
        } catch (TammarException _) {
            // The message is not compared: if a file has two errors, which is found first may depend on the buffering.
            return REFUSED;
        }
    }

    /** Returns the fuzzer's starting inputs: each text as UTF-8, and the first also as UTF-16 and as gzip. */
    static List<byte[]> seeds(String... texts) {
        List<byte[]> seeds = new ArrayList<>();
        for (String text : texts) {
            seeds.add(text.getBytes(StandardCharsets.UTF_8));
        }
        seeds.add(texts[0].getBytes(StandardCharsets.UTF_16));
        seeds.add(gzip(seeds.getFirst()));
        return seeds;
    }

    static byte[] gzip(byte[] data) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
