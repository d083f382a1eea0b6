package dev.tammar.io.internal.input;

import com.fulcrumgenomics.jlibdeflate.DecompressionResult;
import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.Inflater;

/**
 * Inflates a gzip member of any size with libdeflate, which is faster than zlib but takes only whole streams.
 *
 * <p>Idea: make a whole stream of each megabyte. Before it goes a stored block of the last 32 KiB of data, which its
 * matches may refer to. At a {@linkplain DeflateBlocks#guessStart guessed} block start goes a last block that holds a
 * marker. If the marker comes out, a block did end there. If not, a shorter piece is tried, and in the end zlib takes
 * over. The member's CRC-32 checks the whole, as ever.
 *
 * <p>Cost: 10 MB, and a search of half a block for each piece.
 */
final class PieceInflater implements AutoCloseable {
    private static final int WINDOW_BYTES = 1 << 15;
    private static final int MAX_PIECE_BYTES = 1 << 20;
    private static final int MIN_PIECE_BYTES = 1 << 14;
    private static final int SEARCH_BYTES = 1 << 18;
    private static final byte[] MARKER = "\377end of piece\376".getBytes(StandardCharsets.ISO_8859_1);

    /** The data that has been inflated but not read lies from {@link #start} to {@link #end}. */
    final byte[] data = new byte[8 * MAX_PIECE_BYTES];

    int start;
    int end;

    private final CompressedBytes input;
    private final LibdeflateDecompressor libdeflate = new LibdeflateDecompressor();
    private final byte[] window = new byte[WINDOW_BYTES];
    private int windowSize;
    private int pieceBytes = MAX_PIECE_BYTES;
    private boolean finished;

    /** The bit, in the input's next byte, at which the next block starts. */
    private int startBit;

    /** Where the piece ends, in bits and counting the input's offset. Small members share one. */
    private long cut;

    private boolean cutAtBlock;

    PieceInflater(CompressedBytes input) {
        this.input = input;
    }

    void startMember() {
        windowSize = startBit = 0;
        finished = false;
    }

    /** Whether the input is at the member's trailer. */
    boolean finished() {
        return finished;
    }

    /** Inflates the next piece; false if that cannot be done, as when the member is damaged. */
    boolean inflate() throws IOException {
        while (true) {
            if (cut <= Byte.SIZE * (input.offset + input.position) + startBit) {
                chooseCut();
            }
            if (inflateUpTo((int) (cut - Byte.SIZE * input.offset))) {
                pieceBytes = end < data.length / 4 ? Math.min(2 * pieceBytes, MAX_PIECE_BYTES) : pieceBytes;
                return true;
            }
            cut = 0;
            if (pieceBytes == MIN_PIECE_BYTES) {
                return false;
            }
            pieceBytes /= 2;
        }
    }

    /** With no block start in sight, the member may still end within what is read. */
    private void chooseCut() throws IOException {
        boolean goesOn = input.fill(pieceBytes + SEARCH_BYTES);
        int from = input.position + pieceBytes;
        int to = goesOn ? from + SEARCH_BYTES : input.limit;
        int block = DeflateBlocks.guessStart(input.buffer, from, to);
        cutAtBlock = block != DeflateBlocks.NONE;
        cut = Byte.SIZE * input.offset + (cutAtBlock ? block : Byte.SIZE * input.limit);
    }

    private boolean inflateUpTo(int cutBit) {
        byte[] bytes = input.buffer;
        int from = alignedStart() - windowSize - DeflateBlocks.STORED_HEADER_BYTES;
        DeflateBlocks.store(bytes, Byte.SIZE * from, false, window, 0, windowSize);
        int cutByte = cutBit / Byte.SIZE;
        byte[] covered =
                Arrays.copyOfRange(bytes, cutByte, cutByte + 1 + DeflateBlocks.STORED_HEADER_BYTES + MARKER.length);
        int to = cutAtBlock ? DeflateBlocks.store(bytes, cutBit, true, MARKER, 0, MARKER.length) : cutByte;
        DecompressionResult result;
        try {
            result = libdeflate.deflateDecompressEx(bytes, from, to - from, data, 0, data.length);
        } catch (LibdeflateException _) {
            return false;
        } finally {
            System.arraycopy(covered, 0, bytes, cutByte, covered.length);
        }
        int reached = from + result.inputBytesConsumed();
        int size = result.outputBytesProduced();
        // A stream that ends before any spliced bit is the member's own end.
        finished = reached <= cutByte;
        if (!finished && !(reached == to && endsInMarker(size))) {
            return false;
        }
        input.position = finished ? reached : cutByte;
        startBit = finished ? 0 : cutBit % Byte.SIZE;
        start = windowSize;
        end = finished ? size : size - MARKER.length;
        windowSize = Math.min(end, WINDOW_BYTES);
        System.arraycopy(data, end - windowSize, window, 0, windowSize);
        return true;
    }

    private boolean endsInMarker(int size) {
        return size >= windowSize + MARKER.length
                && Arrays.equals(data, size - MARKER.length, size, MARKER, 0, MARKER.length);
    }

    /** Inflaters start on a byte and blocks on any bit, so the bits before the next block become empty blocks. */
    private int alignedStart() {
        return DeflateBlocks.padUpTo(input.buffer, Byte.SIZE * input.position + startBit);
    }

    /** Readies the input and a new zlib stream to go on where this stopped. */
    void handOver(Inflater zlib) {
        input.position = alignedStart();
        zlib.setDictionary(window, 0, windowSize);
    }

    @Override
    public void close() {
        libdeflate.close();
    }
}
