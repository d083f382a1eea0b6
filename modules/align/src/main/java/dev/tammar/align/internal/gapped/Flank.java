package dev.tammar.align.internal.gapped;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The bases on one side of an anchor, one in each byte and nearest first, so that an extension always runs forward. */
final class Flank {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** A table from four packed bases to the same bases as four bytes. */
    private static final int[] UNPACKED = new int[256];

    static {
        for (int packed = 0; packed < UNPACKED.length; packed++) {
            for (int base = 0; base < 4; base++) {
                UNPACKED[packed] |= ((packed >>> (6 - 2 * base)) & 3) << (Byte.SIZE * base);
            }
        }
    }

    /**
     * Selects the codes for an N and for the end. They differ between the read and the reference, so that they match
     * nothing.
     */
    private final int otherShift;

    private byte[] codes = new byte[0];
    private int length;

    private Flank(int otherShift) {
        this.otherShift = otherShift;
    }

    static Flank ofRead() {
        return new Flank(2);
    }

    static Flank ofText() {
        return new Flank(4);
    }

    int length() {
        return length;
    }

    void load(PackedQuery read, int from, int to, boolean backward) {
        resize(to - from);
        for (int done = 0; done < length; done += Bases.PER_WORD) {
            unpack(done, read.window(from + done), read.hasOthers() ? read.otherMask(from + done) : 0);
        }
        finish(backward);
    }

    void load(PackedText text, long from, long to, boolean backward) {
        resize((int) (to - from));
        for (int done = 0; done < length; done += Bases.PER_WORD) {
            unpack(done, text.window(from + done), text.breakMask(from + done));
        }
        finish(backward);
    }

    private void resize(int newLength) {
        length = newLength;
        if (codes.length < length + 2 * Bases.PER_WORD) {
            codes = new byte[2 * (length + Bases.PER_WORD)];
        }
    }

    private void unpack(int index, long word, long others) {
        for (int shift = 56; shift >= 0; shift -= Byte.SIZE, index += 4) {
            int bases = UNPACKED[(int) (word >>> shift) & 0xFF];
            INT.set(codes, index, bases | (UNPACKED[(int) (others >>> shift) & 0xFF] << otherShift));
        }
    }

    private void finish(boolean backward) {
        for (int left = 0, right = length - 1; backward && left < right; left++, right--) {
            byte code = codes[left];
            codes[left] = codes[right];
            codes[right] = code;
        }
        codes[length] = (byte) (1 << otherShift);
    }

    byte[] codes() {
        return codes;
    }

    /**
     * Returns the length of the exact match at these offsets of two flanks' codes. It compares eight bases at a time.
     */
    static int shared(byte[] read, int readOffset, byte[] text, int textOffset) {
        int shared = 0;
        long difference = (long) LONG.get(read, readOffset) ^ (long) LONG.get(text, textOffset);
        while (difference == 0) {
            shared += Long.BYTES;
            difference = (long) LONG.get(read, readOffset + shared) ^ (long) LONG.get(text, textOffset + shared);
        }
        return shared + (Long.numberOfTrailingZeros(difference) >>> 3);
    }
}
