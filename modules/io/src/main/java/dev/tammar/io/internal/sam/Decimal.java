package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;

/** Formats numbers as ASCII quickly, by looking up four digits at a time in a table. */
final class Decimal {
    /** The free bytes that {@link #write} needs in its target. It may overwrite some beyond the end of the number. */
    static final int ROOM = 16;

    private static final int GROUP = 10_000;

    /** The four ASCII digits of each number below 10,000, packed so that a little-endian store writes them in order. */
    private static final int[] DIGITS = new int[GROUP];

    static {
        for (int value = 0; value < 100; value++) {
            DIGITS[value] = 0x3030_3030 | ((value / 10) << 16) | ((value % 10) << 24);
        }
        for (int value = 100; value < GROUP; value++) {
            DIGITS[value] = DIGITS[value % 100] | (DIGITS[value / 100] >>> 16);
        }
    }

    private Decimal() {}

    /**
     * Appends a fraction from 0 to 1 with four decimals, or just {@code 0} if it is zero, as minimap2 writes the
     * {@code de} tag.
     */
    static void addShare(float share, ByteList target) {
        int rounded = Math.round(share * GROUP);
        target.add('0' + rounded / GROUP);
        if (share > 0) {
            target.add('.');
            Words.addInt(target, DIGITS[rounded % GROUP]);
        }
    }

    /**
     * Writes {@code value} in decimal at offset {@code start}, and returns the offset after it. Its magnitude must be
     * below 10^12.
     */
    static int write(long value, byte[] target, int start) {
        target[start] = '-';
        int at = start + (int) (value >>> 63);
        long magnitude = Math.abs(value);
        int groups = magnitude < GROUP ? 0 : magnitude < GROUP * GROUP ? 1 : 2;
        int digits =
                DIGITS[(int) (groups == 0 ? magnitude : groups == 1 ? magnitude / GROUP : magnitude / (GROUP * GROUP))];
        // Count the leading zeros to drop. The extra bit stops the count at three, so that 0 keeps one digit.
        int zeros = Words.firstByte((digits & 0x0F0F_0F0F) | (1 << 24));
        digits >>>= Byte.SIZE * zeros;
        for (int width = Integer.BYTES - zeros; ; width = Integer.BYTES) {
            Words.putInt(target, at, digits);
            at += width;
            if (groups-- == 0) {
                return at;
            }
            digits = DIGITS[(int) ((groups == 0 ? magnitude : magnitude / GROUP) % GROUP)];
        }
    }
}
