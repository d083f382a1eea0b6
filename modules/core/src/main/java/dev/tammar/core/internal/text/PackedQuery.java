package dev.tammar.core.internal.text;

import java.nio.charset.StandardCharsets;

/**
 * One strand of a read or pattern, packed like the text. An instance is reused from query to query.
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

    /** Becomes a range of upper-case letters. */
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

    /** Becomes the reverse complement of another query. */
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

    /** The bases from {@code 32 * index} on. */
    public long word(int index) {
        return words[index];
    }

    /** The 32 bases from {@code offset} on, with A past the end. */
    public long window(int offset) {
        return Bases.join(words[offset >>> 5], words[(offset >>> 5) + 1], offset);
    }

    /** Both bits of each of the 32 letters from {@code offset} on that is no base. */
    public long otherMask(int offset) {
        return Bases.join(others[offset >>> 5], others[(offset >>> 5) + 1], offset);
    }

    /** The low bit of each of the 32 letters from an offset on that does not match at a text position. */
    public long mismatches(int offset, PackedText text, long position) {
        long marks = Bases.mismatches(window(offset), text.window(position));
        return hasOthers || text.breaks().isNear(position)
                ? marks | ((text.breakMask(position) | otherMask(offset)) & Bases.LOW_BITS)
                : marks;
    }

    /** The code at an offset, {@link Bases#OTHER} included. */
    public int code(int offset) {
        int shift = 62 - 2 * (offset & 31);
        return (int) (((words[offset >>> 5] >>> shift) & 3) | (((others[offset >>> 5] >>> shift) & 1) << 2));
    }

    /** How many letters from {@code offset} on are bases, up to {@code limit} and the query's end. */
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
