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
 * <p>It can be read at one of three layers: the <em>raw</em> bytes; the <em>content</em>, which is those bytes
 * decompressed; or the <em>text</em>, which is the content as UTF-8 with LF line ends. Compression is detected from the
 * first bytes, never from the file name. Peek at the layers only in that order, and read only one of them.
 */
public final class Input implements AutoCloseable {
    /** The path that stands for standard input. */
    public static final String STANDARD_INPUT = "-";

    /**
     * The most nested layers of compression that are undone. Browsers and servers sometimes compress a file that is
     * already compressed.
     */
    private static final int MAX_COMPRESSION_LAYERS = 3;

    /**
     * Receives every raw byte once, in order, possibly on another thread. It has received them all by the time that a
     * read returns the end of the input.
     */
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

    /** Opens a path, or standard input for {@code -}. Up to {@code threads} threads decompress bgzip. */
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

    /** Wraps a stream, which is closed with this input. Error messages call it {@code name}. */
    public static Input of(String name, InputStream source, int threads) {
        return new Input(name, Progress.UNKNOWN, source, threads);
    }

    public String name() {
        return name;
    }

    /** Returns the size of the file in bytes, or {@link Progress#UNKNOWN} if it is not a regular file. */
    public long size() {
        return size;
    }

    /**
     * Adds an observer of all raw bytes, including any already peeked at. Call it before any read or peek other than
     * {@link #peekRaw}.
     */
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

    /**
     * Returns the first {@code count} bytes before decompression, or all if there are fewer, without consuming them.
     */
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

    /**
     * Reads text into {@code target[from, to)}, which must not be empty. Returns the number of bytes read, which is 0
     * only at the end.
     */
    public int readText(byte[] target, int from, int to) {
        try {
            int count = Math.max(0, textLayer().read(target, from, to - from));
            endsInLineEnd = count == 0 ? endsInLineEnd : target[from + count - 1] == '\n';
            return count;
        } catch (IOException e) {
            throw Failures.reading(name, e);
        }
    }

    /** Returns the number of threads that may be used to decompress and parse this input. */
    public int threads() {
        return threads;
    }

    /**
     * Whether the input is bgzip without its end-of-file block. It is then truncated, or written by bcl2fastq2, which
     * omits the block. Call it after reading to the end.
     */
    public boolean lacksEndBlock() {
        return gzipEnds.stream().anyMatch(end -> end.lastBlockBytes > 0);
    }

    /** Throws if the input is bgzip without its end-of-file block. Call it after reading to the end. */
    public void requireEndBlock() {
        if (lacksEndBlock()) {
            throw Failures.reading(name, Damage.noEndBlock());
        }
    }

    /**
     * Throws if bgzip text looks truncated: its end-of-file block is missing, and it also ends in mid-line or with a
     * completely full block. FASTA records have no stated length, so a parser cannot detect truncation in any other
     * way.
     */
    public void requireWholeText() {
        if (!endsInLineEnd || gzipEnds.stream().anyMatch(end -> end.lastBlockBytes >= Bgzf.BLOCK_DATA_BYTES)) {
            requireEndBlock();
        }
    }

    /**
     * Tells the user of a missing bgzip end-of-file block, and of bytes after the gzip data. Call it once the input has
     * been read to the end without error.
     */
    public void reportEnd(Progress progress) {
        if (lacksEndBlock()) {
            progress.note(name + ": its bgzip data has no end-of-file block; that is normal for files from bcl2fastq2,"
                    + " but otherwise check that the file is complete");
        }
        reportTrailingBytes(progress);
    }

    /** Warns if bytes that are not gzip follow the gzip data. */
    public void reportTrailingBytes(Progress progress) {
        long count = gzipEnds.stream().mapToLong(end -> end.trailingBytes).sum();
        if (count > 0) {
            progress.warn(name + ": what follows the gzip data is not gzip, and is ignored (" + Limits.format(count)
                    + (count == 1 ? " trailing byte)" : " trailing bytes)"));
        }
    }

    /** Returns an error whose message starts with this input's name. */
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
