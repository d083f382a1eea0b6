package dev.tammar.align.internal.chain;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import java.nio.charset.StandardCharsets;

/**
 * Both strands of a long read or of a window of a contig, as letters and packed. An instance is reused.
 *
 * <p>A letter that is no base is kept as {@code n}, which equals no letter of a reference.
 */
public final class LongQuery {
    private static final byte[] FORWARD_LETTERS = "ACGTn".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] REVERSE_LETTERS = "TGCAn".getBytes(StandardCharsets.US_ASCII);

    private final PackedQuery forwardPacked = new PackedQuery();
    private final PackedQuery reversePacked = new PackedQuery();
    private byte[] forwardLetters = new byte[0];
    private byte[] reverseLetters = new byte[0];
    private long origin;

    /** Becomes a range of upper-case letters, whose positions count from 0. */
    public void set(byte[] letters, int from, int to) {
        makeRoom(to - from);
        System.arraycopy(letters, from, forwardLetters, 0, to - from);
        finish(0, to - from);
    }

    /** Becomes a stretch of a text, and keeps that text's positions. */
    public void set(PackedText text, long from, int length) {
        makeRoom(length);
        text.copyLetters(from, length, forwardLetters, 0);
        finish(from, length);
    }

    private void makeRoom(int length) {
        if (forwardLetters.length < length) {
            forwardLetters = new byte[length + length / 4];
            reverseLetters = new byte[forwardLetters.length];
        }
    }

    private void finish(long newOrigin, int length) {
        origin = newOrigin;
        byte[] forward = forwardLetters;
        byte[] reverse = reverseLetters;
        for (int i = 0; i < length; i++) {
            int code = Bases.code(forward[i]);
            forward[i] = FORWARD_LETTERS[code];
            reverse[length - 1 - i] = REVERSE_LETTERS[code];
        }
        forwardPacked.set(forward, 0, length);
        reversePacked.setReverseComplement(forwardPacked);
    }

    public int length() {
        return forwardPacked.length();
    }

    /** The position that alignments give to the first letter. */
    public long origin() {
        return origin;
    }

    /** The array may be longer than the query. */
    public byte[] letters(boolean reverse) {
        return reverse ? reverseLetters : forwardLetters;
    }

    PackedQuery packed(boolean reverse) {
        return reverse ? reversePacked : forwardPacked;
    }

    /** Turns the offset of so many letters on one strand into that on the forward strand, or back. */
    public int forwardOffset(boolean reverse, int offset, int count) {
        return reverse ? length() - offset - count : offset;
    }
}
