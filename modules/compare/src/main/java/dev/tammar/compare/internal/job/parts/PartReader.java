package dev.tammar.compare.internal.job.parts;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.strings.IntervalUnion;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads a part file from {@link PartWriter}. It throws if the file is damaged, or comes from another step or another
 * run.
 */
public final class PartReader {
    private static final int BLOCK_BYTES = 1 << 16;

    private final Input input;
    private final InputStream content;
    private final byte[] block = new byte[BLOCK_BYTES];
    private long format;
    private int at;
    private int limit;

    private PartReader(Input input) {
        this.input = input;
        content = input.content();
    }

    /** Opens a part file, verifies its header, and passes the reader to {@code work}, which must read it to the end. */
    public static void read(Path file, PartKind kind, PartHeader expected, Consumer<PartReader> work) {
        try (Input input = Input.open(file, 1)) {
            byte[] magic = PartHeader.MAGIC.getBytes(StandardCharsets.US_ASCII);
            if (!Arrays.equals(input.peekContent(magic.length), magic)) {
                throw input.error("expected what 'tammar " + kind.command() + " " + kind.step()
                        + "' writes; check the order of the files");
            }
            PartReader part = new PartReader(input);
            part.pass(magic.length, (_, _) -> {});
            part.checkHeader(kind, expected);
            work.accept(part);
            if (part.hasMore()) {
                throw part.damaged();
            }
        }
    }

    private void checkHeader(PartKind kind, PartHeader expected) {
        format = number();
        String found = name();
        if (!found.equals(kind.step())) {
            throw error("expected what " + kind.step() + " writes, but " + found + " wrote it; check the order"
                    + " of the files");
        }
        if (format < 1 || format > kind.format()) {
            throw error("another version of tammar wrote it; run every step with one version");
        }
        if (number() != expected.pivotFingerprint()) {
            throw error(kind.ofAnotherRun());
        }
        if (number() != expected.minLength() || (number() != 0) != expected.bothStrands()) {
            throw error("it was made with another -l, --longest or --strand; give every step the same options");
        }
    }

    public long format() {
        return format;
    }

    public long number() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE && hasMore(); shift += 7) {
            byte next = block[at++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw damaged();
    }

    /** Reads a number, and reports the file as damaged unless it is in {@code [0, bound)}. */
    public long below(long bound) {
        long value = number();
        if (value < 0 || value >= bound) {
            throw damaged();
        }
        return value;
    }

    public List<Long> list() {
        List<Long> values = new ArrayList<>();
        for (long left = below(Integer.MAX_VALUE); left > 0; left--) {
            values.add(number());
        }
        return values;
    }

    /** Reads the next genome and passes it to {@code work}. */
    public void genome(Consumer<Genome> work) {
        try (PackedText text = text()) {
            work.accept(new Genome(text.contigs().genomeName(0), ContigRange.whole(text)));
        }
    }

    /** Reads the next genome as a text, which the caller closes. */
    public PackedText text() {
        String name = name();
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome(name);
            for (long left = below(Integer.MAX_VALUE); left > 0; left--) {
                String contig = name();
                pass(below(PackedText.MAX_LENGTH), (from, to) -> builder.append(block, (int) from, (int) to));
                builder.endContig(contig);
            }
            return builder.build();
        }
    }

    public String name() {
        ByteList name = new ByteList();
        pass(below(Limits.LINE_BYTES), (from, to) -> name.add(block, (int) from, (int) to));
        return name.toString();
    }

    /** Consumes the next {@code count} bytes, passing them to {@code ranges} as ranges of {@code block}. */
    private void pass(long count, IntervalUnion.Sink ranges) {
        for (long left = count; left > 0; ) {
            if (!hasMore()) {
                throw damaged();
            }
            int taken = (int) Math.min(left, limit - at);
            ranges.accept(at, at + taken);
            at += taken;
            left -= taken;
        }
    }

    public boolean hasMore() {
        try {
            while (at == limit) {
                at = 0;
                limit = content.read(block);
            }
        } catch (IOException e) {
            throw Failures.reading(input.name(), e);
        }
        return limit > 0;
    }

    public TammarException error(String causeAndCure) {
        return input.error(causeAndCure);
    }

    private TammarException damaged() {
        return error("it is damaged or cut short; run the step that made it again");
    }
}
