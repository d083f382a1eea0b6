package dev.tammar.align.internal.kangaroo;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedQuery;

/**
 * A pattern stored as one bit mask for each of A, C, G and T, so that 32 letters, including wildcards, are compared
 * with the text at once.
 *
 * <p>Up to {@code k} differences are allowed in the free part, {@code [freeFrom, freeTo)}. The flanks around it, such
 * as a PAM, are rigid: they must match exactly. An instance is reused.
 */
public class MaskedPattern {
    /**
     * The number of masks for each 32-letter word: the positions that reject A, C, G and T, and those that must match
     * exactly.
     */
    private static final int MASKS = 5;

    private static final int RIGID = 4;

    public PackedQuery packed = new PackedQuery();
    public int length;
    public int freeFrom;
    public int freeTo;
    public int k;
    boolean hasWildcards;

    private byte[] letters = new byte[0];
    private long[] masks = new long[0];

    /**
     * Sets the pattern to the first {@link #length} upper-case IUPAC letters of {@code iupac}. Set the length and the
     * free part first.
     */
    protected final void setLetters(byte[] iupac) {
        letters = iupac;
        packed.set(letters, 0, length);
        hasWildcards = packed.hasOthers();
        makeMasks();
    }

    /** Sets the pattern to one strand of a read. Its Ns are not wildcards, and match nothing. */
    public void setRead(PackedQuery strand, int mismatches) {
        packed = strand;
        length = freeTo = strand.length();
        k = mismatches;
        makeMasks();
    }

    private void makeMasks() {
        if (masks.length < MASKS * packed.wordCount()) {
            masks = new long[MASKS * packed.wordCount()];
        }
        for (int word = 0; word < packed.wordCount(); word++) {
            int offset = word * Bases.PER_WORD;
            long others = packed.otherMask(offset) & Bases.LOW_BITS;
            for (int base = 0; base < 4; base++) {
                masks[MASKS * word + base] =
                        (Bases.mismatches(packed.word(word), base * Bases.LOW_BITS) | others) & inside(word);
            }
            masks[MASKS * word + RIGID] = Bases.firstBases(freeFrom - offset) | ~Bases.firstBases(freeTo - offset);
            if (hasWildcards) {
                admitWildcards(word, others);
            }
        }
    }

    private void admitWildcards(int word, long wildcards) {
        for (long rest = wildcards; rest != 0; rest ^= Long.highestOneBit(rest)) {
            int set = bases(word * Bases.PER_WORD + Bases.leadingMatches(rest));
            for (int base = 0; base < 4; base++) {
                masks[MASKS * word + base] &= ~(Long.highestOneBit(rest) * ((set >>> base) & 1));
            }
        }
    }

    /** Returns the {@link Iupac} set of the bases that the pattern accepts at {@code offset}. */
    public final int bases(int offset) {
        return hasWildcards ? Iupac.set(letters[offset]) : (1 << packed.code(offset)) & 0xF;
    }

    public final boolean isFree(int offset) {
        return offset >= freeFrom && offset < freeTo;
    }

    /**
     * Compares word number {@code word} of the pattern with 32 packed text bases. Returns a mask with the low bit set
     * for each mismatch.
     */
    public final long misses(int word, long window) {
        int at = MASKS * word;
        long ifAorC = masks[at] ^ (window & (masks[at] ^ masks[at + 1]));
        long ifGorT = masks[at + 2] ^ (window & (masks[at + 2] ^ masks[at + 3]));
        return ifAorC ^ ((window >>> 1) & (ifAorC ^ ifGorT));
    }

    /** Returns a mask of the positions in word number {@code word} at which no difference is allowed. */
    public final long rigid(int word) {
        return masks[MASKS * word + RIGID];
    }

    /** Returns a mask with the low bit set for each position of word number {@code word} that is within the pattern. */
    final long inside(int word) {
        return Bases.firstBases(length - word * Bases.PER_WORD) & Bases.LOW_BITS;
    }
}
