package dev.tammar.io.internal.input;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.Bgzf;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file, a pipe or standard input, read once from start to end.
 *
 * <p>It has three layers, each made from the one before on first use: the raw bytes, the content (decompressed, told by
 * its first bytes and never by name), and the text (UTF-8 with LF line ends). Peek at them in that order, and read one.
 */
public final class Input implements AutoCloseable {
    /** The path that stands for standard input. */
    public static final String STANDARD_INPUT = "-";

    /** Browsers and servers sometimes compress a compressed file. */
    private static final int MAX_COMPRESSION_LAYERS = 3;

    /** Sees every raw byte once, in order, perhaps on another thread; it has seen all by the time a read meets the end. */
    @FunctionalInterface
    public interface Observer {
        void consumed(byte[] bytes, int offset, int length);
    }

    private final String name;
    private final long size;
    private final int threads;
    private final PeekStream raw;
    private final List<GzipEnd> gzipEnds = new ArrayList<>();
    private InputStream observed;
    private @Nullable PeekStream content;
    private @Nullable PeekStream text;
    private boolean endsInLineEnd = true;

    private Input(String name, long size, InputStream source, int threads) {
        this.name = name;
        this.size = size;
        this.threads = threads;
        this.raw = new PeekStream(source);
        this.observed = raw;
    }

    /** Opens a path, or standard input for {@code -}. Up to {@code threads} threads inflate bgzip. */
    public static Input open(Path path, int threads) {
        if (path.toString().equals(STANDARD_INPUT)) {
            return of("standard input", ReadAhead.ofPipe(System.in), threads);
        }
        if (Files.isDirectory(path)) {
            throw new TammarException(path + ": it is a folder; name the files in it");
        }
        try {
            return Files.isRegularFile(path)
                    ? new Input(path.toString(), Files.size(path), Files.newInputStream(path), threads)
                    : of(path.toString(), ReadAhead.ofPipe(Files.newInputStream(path)), threads);
        } catch (IOException e) {
            throw Failures.reading(path, e);
        }
    }

    /** Takes over a stream, which errors call by {@code name}. */
    public static Input of(String name, InputStream source, int threads) {
        return new Input(name, Progress.UNKNOWN, source, threads);
    }

    public String name() {
        return name;
    }

    /** The number of raw bytes, or {@link Progress#UNKNOWN} for anything but a regular file. */
    public long size() {
        return size;
    }

    /** Adds an observer of the raw bytes, peeked ones included. Nothing but {@link #peekRaw} may come before. */
    public void observe(Observer observer) {
        if (content != null) {
            throw new IllegalStateException("the input is being read already");
        }
        InputStream source = observed;
        observed = new BulkStream(source) {
            @Override
            int readSome(byte[] target, int offset, int length) throws IOException {
                int count = source.read(target, offset, length);
                if (count > 0) {
                    observer.consumed(target, offset, count);
                }
                return count;
            }
        };
    }

    /** The first {@code count} bytes as they are stored, or all if there are fewer. */
    public byte[] peekRaw(int count) {
        return peek(raw, count);
    }

    public byte[] peekContent(int count) {
        return peek(contentLayer(), count);
    }

    public byte[] peekText(int count) {
        return peek(textLayer(), count);
    }

    public InputStream raw() {
        return observed;
    }

    public InputStream content() {
        return contentLayer();
    }

    public InputStream text() {
        return textLayer();
    }

    /** Reads some text into a range that is not empty, and returns how much: 0 only at the end. */
    public int readText(byte[] target, int from, int to) {
        try {
            int count = Math.max(0, textLayer().read(target, from, to - from));
            endsInLineEnd = count == 0 ? endsInLineEnd : target[from + count - 1] == '\n';
            return count;
        } catch (IOException e) {
            throw Failures.reading(name, e);
        }
    }

    /** How many threads may work on reading it. */
    public int threads() {
        return threads;
    }

    /** Once all is read: whether it is bgzip with no end-of-file block, as bcl2fastq2 writes it and a cut leaves it. */
    public boolean lacksEndBlock() {
        return gzipEnds.stream().anyMatch(end -> end.lastBlockBytes > 0);
    }

    /** Once all is read, refuses bgzip with no end-of-file block. */
    public void requireEndBlock() {
        if (lacksEndBlock()) {
            throw Failures.reading(name, Damage.noEndBlock());
        }
    }

    /** The same where it ends inside a line or with a full block: all that shows a cut in records of no set length. */
    public void requireWholeText() {
        if (!endsInLineEnd || gzipEnds.stream().anyMatch(end -> end.lastBlockBytes >= Bgzf.BLOCK_DATA_BYTES)) {
            requireEndBlock();
        }
    }

    /** Once all is read and found whole, tells of a missing end-of-file block and of bytes after the gzip data. */
    public void reportEnd(Progress progress) {
        if (lacksEndBlock()) {
            progress.note(name + ": its bgzip data has no end-of-file block, which is usual from bcl2fastq2;"
                    + " from elsewhere, check that the file is whole");
        }
        reportTrailingBytes(progress);
    }

    /** The second half of {@link #reportEnd}. */
    public void reportTrailingBytes(Progress progress) {
        long count = gzipEnds.stream().mapToLong(end -> end.trailingBytes).sum();
        if (count > 0) {
            progress.warn(name + ": what follows the gzip data is not gzip, and is ignored (" + Limits.format(count)
                    + (count == 1 ? " trailing byte)" : " trailing bytes)"));
        }
    }

    /** An error that names this input. */
    public TammarException error(String causeAndCure) {
        return new TammarException(name + ": " + causeAndCure);
    }

    private byte[] peek(PeekStream layer, int count) {
        try {
            return layer.peek(count);
        } catch (IOException e) {
            throw Failures.reading(name, e);
        }
    }

    private PeekStream contentLayer() {
        if (content == null) {
            content = new PeekStream(observed);
            for (int layer = 0; layer < MAX_COMPRESSION_LAYERS; layer++) {
                InputStream inner = decompress(content);
                if (inner == null) {
                    break;
                }
                content = new PeekStream(inner);
            }
        }
        return content;
    }

    private @Nullable InputStream decompress(PeekStream bytes) {
        byte[] head = peek(bytes, Bgzf.HEADER_BYTES);
        if (Bgzf.blockSize(head) >= 0) {
            return new BgzfStream(bytes, newGzipEnd(), threads);
        }
        if (Words.startsWith(head, 0, "\037\213") || (head.length == 1 && head[0] == 0x1F)) {
            return ReadAhead.ofDecompressor(new GzipStream(bytes, newGzipEnd()));
        }
        String format = rareFormat(head);
        return format == null ? null : ReadAhead.ofDecompressor(RareCompression.open(format, bytes));
    }

    private GzipEnd newGzipEnd() {
        gzipEnds.add(new GzipEnd());
        return gzipEnds.getLast();
    }

    private static @Nullable String rareFormat(byte[] head) {
        if (Words.startsWith(head, 0, "BZh")) {
            return "bzip2";
        }
        if (Words.startsWith(head, 0, "\3757zXZ")) {
            return "xz";
        }
        boolean skippableFrame = Words.startsWith(head, 1, "*M\030") && (head[0] & 0xF0) == 0x50;
        return skippableFrame || Words.startsWith(head, 0, "(\265/\375") ? "zstd" : null;
    }

    private PeekStream textLayer() {
        if (text == null) {
            try {
                text = new PeekStream(TextStream.of(contentLayer()));
            } catch (IOException e) {
                throw Failures.reading(name, e);
            }
        }
        return text;
    }

    @Override
    public void close() {
        try {
            (content == null ? raw : content).close();
        } catch (IOException e) {
            throw Failures.reading(name, e);
        }
    }
}
