package dev.tammar.core.internal.text;

import java.nio.charset.StandardCharsets;

/**
 * One strand of a read or pattern, packed at two bits a base like {@link PackedText}. An instance is reused from query
 * to query.
 *
 * <p>A letter other than A, C, G or T is stored as A and marked in {@link #otherMask}: it matches nothing.
 */
public final class PackedQuery {
    private static final int PADDING_WORDS = 2;

    private long[] words = new long[8];
    private long[] others = new long[8];
    private int length;
    private boolean hasOthers;

    public static PackedQuery of(String letters) {
        byte[] bytes = letters.getBytes(StandardCharsets.US_ASCII);
        PackedQuery query = new PackedQuery();
        query.set(bytes, 0, bytes.length);
        return query;
    }

    /** Replaces this query with the upper-case letters in {@code [from, to)}. */
    public void set(byte[] letters, int from, int to) {
        resize(to - from);
        long anyOthers = 0;
        for (int word = 0; word < wordCount(); word++) {
            int start = from + word * Bases.PER_WORD;
            int count = Math.min(Bases.PER_WORD, to - start);
            long bases = 0;
            long marks = 0;
            int i = start;
            for (long eight;
                    i + Long.BYTES <= start + count && (eight = Bases.packEight(letters, i)) >= 0;
                    i += Long.BYTES) {
                bases = (bases << 16) | eight;
            }
            for (; i < start + count; i++) {
                int code = Bases.code(letters[i]);
                bases = (bases << 2) | (code & 3);
                marks = (marks << 2) | (code >>> 2);
            }
            int unused = 2 * (Bases.PER_WORD - count);
            words[word] = bases << unused;
            others[word] = (marks * 3) << unused;
            anyOthers |= marks;
        }
        hasOthers = anyOthers != 0;
    }

    /** Replaces this query with the reverse complement of {@code source}. */
    public void setReverseComplement(PackedQuery source) {
        resize(source.length);
        hasOthers = source.hasOthers;
        for (int word = 0; word < wordCount(); word++) {
            int end = length - word * Bases.PER_WORD;
            int start = Math.max(0, end - Bases.PER_WORD);
            int unused = 2 * (Bases.PER_WORD - (end - start));
            others[word] = hasOthers ? Bases.reverse(source.otherMask(start)) << unused : 0;
            words[word] = (Bases.reverse(~source.window(start)) << unused) & ~others[word];
        }
    }

    private void resize(int newLength) {
        length = newLength;
        int count = wordCount();
        if (words.length < count + PADDING_WORDS) {
            words = new long[count + count / 2 + PADDING_WORDS];
            others = new long[words.length];
        }
        for (int word = count; word < count + PADDING_WORDS; word++) {
            words[word] = 0;
            others[word] = 0;
        }
    }

    public int length() {
        return length;
    }

    public int wordCount() {
        return (length + Bases.PER_WORD - 1) >>> 5;
    }

    /** Whether any letter is not A, C, G or T. */
    public boolean hasOthers() {
        return hasOthers;
    }

    /** Returns the 32 packed bases that start at offset {@code 32 * index}. */
    public long word(int index) {
        return words[index];
    }

    /** Returns the 32 packed bases that start at {@code offset}. Positions past the query's end read as A. */
    public long window(int offset) {
        return Bases.join(words[offset >>> 5], words[(offset >>> 5) + 1], offset);
    }

    /**
     * Returns a mask over the 32 letters that start at {@code offset}, with both bits set for each N or other ambiguity
     * letter.
     */
    public long otherMask(int offset) {
        return Bases.join(others[offset >>> 5], others[(offset >>> 5) + 1], offset);
    }

    /**
     * Compares 32 letters of the query at {@code offset} with the text at {@code position}. Returns a mask with the low
     * bit set for each mismatch. An ambiguity letter on either side, or a contig separator, is a mismatch.
     */
    public long mismatches(int offset, PackedText text, long position) {
        long marks = Bases.mismatches(window(offset), text.window(position));
        return hasOthers || text.breaks().isNear(position)
                ? marks | ((text.breakMask(position) | otherMask(offset)) & Bases.LOW_BITS)
                : marks;
    }

    /** Returns the 2-bit code of the letter at {@code offset}, or {@link Bases#OTHER} if it is not A, C, G or T. */
    public int code(int offset) {
        int shift = 62 - 2 * (offset & 31);
        return (int) (((words[offset >>> 5] >>> shift) & 3) | (((others[offset >>> 5] >>> shift) & 1) << 2));
    }

    /** Counts the consecutive A, C, G and T that start at {@code offset}, up to {@code limit} and the query's end. */
    public int basesFrom(int offset, int limit) {
        int most = Math.min(limit, length - offset);
        for (int done = 0; hasOthers && done < most; done += Bases.PER_WORD) {
            long mask = otherMask(offset + done);
            if (mask != 0) {
                return Math.min(most, done + Bases.leadingMatches(mask));
            }
        }
        return most;
    }
}
