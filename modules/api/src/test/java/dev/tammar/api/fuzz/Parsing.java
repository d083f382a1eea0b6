package dev.tammar.api.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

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
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;

/** What the targets for text formats share. */
final class Parsing {
    private Parsing() {}

    /** Any bytes must give a result or our own error, and the same one however the reads of a pipe cut them. */
    static void check(byte[] data, Function<Input, String> parser) {
        assertEquals(outcome(data, Integer.MAX_VALUE, parser), outcome(data, 1 + data.length % 13, parser));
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
            // Of two faults, which is met first may depend on how far the reading has got.
            return "refused";
        }
    }

    /** Each text as UTF-8, and the first also as UTF-16 and as gzip. */
    static List<byte[]> seeds(String... texts) {
        List<byte[]> seeds = new ArrayList<>();
        for (String text : texts) {
            seeds.add(text.getBytes(StandardCharsets.UTF_8));
        }
        seeds.add(texts[0].getBytes(StandardCharsets.UTF_16));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(seeds.getFirst());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        seeds.add(bytes.toByteArray());
        return seeds;
    }
}
