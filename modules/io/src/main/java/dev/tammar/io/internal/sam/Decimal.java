package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Words;

/** Writes numbers in ASCII, four digits at a time and with no branch on the count of those. */
final class Decimal {
    /** The bytes that a write may touch. */
    static final int ROOM = 16;

    private static final int GROUP = 10_000;

    /** For each number below 10,000, its four digits in the order of a little-endian word. */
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

    /** Appends a number from 0 to 1 with four decimals, or as a bare 0, as minimap2 writes {@code de}. */
    static void addShare(float share, ByteList target) {
        int rounded = Math.round(share * GROUP);
        target.add('0' + rounded / GROUP);
        if (share > 0) {
            target.add('.');
            Words.addInt(target, DIGITS[rounded % GROUP]);
        }
    }

    /** Writes a number below 10^12 in size, and returns where it ends. */
    static int write(long value, byte[] target, int start) {
        target[start] = '-';
        int at = start + (int) (value >>> 63);
        long magnitude = Math.abs(value);
        int groups = magnitude < GROUP ? 0 : magnitude < GROUP * GROUP ? 1 : 2;
        int digits =
                DIGITS[(int) (groups == 0 ? magnitude : groups == 1 ? magnitude / GROUP : magnitude / (GROUP * GROUP))];
        // The added bit keeps the last digit of a zero.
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
