package dev.tammar.io.internal.input;

import dev.tammar.io.internal.Words;

/**
 * Finds and writes the headers of DEFLATE blocks (RFC 1951). Places are counted in bits, lowest of a byte first.
 *
 * <p>Idea: a block with its own Huffman codes starts by describing three complete codes, which other bits almost never
 * do. So the start of one can be guessed without inflating what comes before it.
 */
final class DeflateBlocks {
    static final int NONE = -1;

    /** Three bits of header and their padding, the length, and its complement. */
    static final int STORED_HEADER_BYTES = 5;

    /** The order in which a header gives the lengths of the code that spells the other two codes' lengths. */
    private static final int[] LENGTH_ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

    private static final int END_OF_BLOCK = 256;
    private static final int COUNTS_END = 17;
    private static final int LONGEST_LENGTH_CODE = 7;
    private static final int LONGEST_CODE = 15;

    /** An empty block with the fixed codes: 10 bits. */
    private static final String EMPTY_FIXED = "0" + "10" + "0000000";

    /** An empty block of an odd size, 95 bits: its header, 256 unused literals, four codes of one bit, and its end. */
    private static final String EMPTY_DYNAMIC = "0" + "01" + "10000" + "10000" + "1111"
            + "000".repeat(2) + "100" + "000".repeat(14) + "100" + "000"
            + "1" + "1111111" + "1" + "1101011" + "0000" + "0";

    private DeflateBlocks() {}

    /** The first place in a range of bytes that looks like the start of a block that is not the last, or {@link #NONE}. */
    static int guessStart(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at += Integer.BYTES) {
            long word = Words.getLong(bytes, at);
            for (int starts = (int) (~word & ~(word >>> 1) & (word >>> 2)); starts != 0; starts &= starts - 1) {
                int place = Byte.SIZE * at + Integer.numberOfTrailingZeros(starts);
                if (hasCompleteLengthCode(bytes, place) && hasCompleteCodes(bytes, place)) {
                    return place < Byte.SIZE * to ? place : NONE;
                }
            }
        }
        return NONE;
    }

    /** At least 57 bits from a place on. */
    private static long bits(byte[] bytes, int place) {
        return Words.getLong(bytes, place >>> 3) >>> (place & 7);
    }

    private static int lengthCount(byte[] bytes, int place) {
        return 4 + ((int) bits(bytes, place + COUNTS_END - 4) & 15);
    }

    /** A code is complete when its words' shares, 2 to the minus length each, sum to one. */
    private static boolean hasCompleteLengthCode(byte[] bytes, int place) {
        int shares = 0;
        long lengths = bits(bytes, place + COUNTS_END) & ~(-1L << (3 * lengthCount(bytes, place)));
        for (; lengths != 0; lengths >>>= 3) {
            shares += ((1 << LONGEST_LENGTH_CODE) >>> (lengths & 7)) & ~(1 << LONGEST_LENGTH_CODE);
        }
        return shares == 1 << LONGEST_LENGTH_CODE;
    }

    private static boolean hasCompleteCodes(byte[] bytes, int start) {
        int literals = END_OF_BLOCK + 1 + ((int) bits(bytes, start + 3) & 31);
        int total = literals + 1 + ((int) bits(bytes, start + 8) & 31);
        byte[] table = lengthCodeTable(bytes, start);
        int place = start + COUNTS_END + 3 * lengthCount(bytes, start);
        int literalShares = 0;
        int distanceShares = 0;
        int length = 0;
        int symbol = 0;
        while (symbol < total && literalShares <= 1 << LONGEST_CODE) {
            int entry = table[(int) bits(bytes, place) & (table.length - 1)] & 0xFF;
            int word = entry >>> 3;
            place += entry & 7;
            // 16 repeats the last length, and 17 and 18 are runs of zeros.
            int extraBits = word < 16 ? 0 : word == 18 ? 7 : word - 14;
            int repeats = (word < 16 ? 1 : word == 18 ? 11 : 3) + ((int) bits(bytes, place) & ((1 << extraBits) - 1));
            place += extraBits;
            length = word < 16 ? word : word == 16 ? length : 0;
            int share = length == 0 ? 0 : (1 << LONGEST_CODE) >>> length;
            int ofLiterals = Math.clamp(literals - (long) symbol, 0, repeats);
            literalShares += share * ofLiterals;
            distanceShares += share * (repeats - ofLiterals);
            symbol += repeats;
        }
        return symbol == total && literalShares == 1 << LONGEST_CODE && distanceShares == 1 << LONGEST_CODE;
    }

    /** For any seven bits, the word of the length code that they start with, above three bits of its length. */
    private static byte[] lengthCodeTable(byte[] bytes, int start) {
        int[] lengths = new int[LENGTH_ORDER.length];
        for (int i = lengthCount(bytes, start) - 1; i >= 0; i--) {
            lengths[LENGTH_ORDER[i]] = (int) bits(bytes, start + COUNTS_END + 3 * i) & 7;
        }
        byte[] table = new byte[1 << LONGEST_LENGTH_CODE];
        int code = 0;
        for (int length = 1; length <= LONGEST_LENGTH_CODE; length++, code *= 2) {
            for (int word = 0; word < lengths.length; word++) {
                if (lengths[word] == length) {
                    for (int i = Integer.reverse(code++) >>> (Integer.SIZE - length);
                            i < table.length;
                            i += 1 << length) {
                        table[i] = (byte) ((word << 3) | length);
                    }
                }
            }
        }
        return table;
    }

    /** Writes empty blocks from the start of a byte, which is returned, up to exactly {@code end}. */
    static int padUpTo(byte[] bytes, int end) {
        StringBuilder padding = new StringBuilder(end % 2 == 0 ? "" : EMPTY_DYNAMIC);
        while ((end - padding.length()) % Byte.SIZE != 0) {
            padding.append(EMPTY_FIXED);
        }
        int start = end - padding.length();
        writeBits(bytes, start, padding.toString());
        return start / Byte.SIZE;
    }

    /** Writes a block that holds a range of data as it is, and returns the byte after it. */
    static int store(byte[] bytes, int place, boolean last, byte[] data, int from, int to) {
        writeBits(bytes, place, last ? "100" : "000");
        int at = Math.ceilDiv(place + 3, Byte.SIZE);
        Words.putShort(bytes, at, to - from);
        Words.putShort(bytes, at + 2, ~(to - from));
        System.arraycopy(data, from, bytes, at + 4, to - from);
        return at + 4 + to - from;
    }

    private static void writeBits(byte[] bytes, int start, String digits) {
        for (int i = 0, place = start; i < digits.length(); i++, place++) {
            int bit = 1 << (place & 7);
            bytes[place >>> 3] =
                    (byte) (digits.charAt(i) == '1' ? bytes[place >>> 3] | bit : bytes[place >>> 3] & ~bit);
        }
    }
}
