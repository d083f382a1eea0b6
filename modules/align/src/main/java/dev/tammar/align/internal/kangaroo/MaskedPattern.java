package dev.tammar.align.internal.kangaroo;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedQuery;

/**
 * A pattern with a mask for each base, so that 32 of its letters, wildcards and all, compare with the text at once.
 *
 * <p>Up to k differences may lie in the free part. The flanks around it are rigid. An instance is reused.
 */
public class MaskedPattern {
    /** For each word: where it rejects A, C, G and T, and where it is rigid. */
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

    /** Becomes the first {@link #length} of some upper-case IUPAC letters, once the free part is set. */
    protected final void setLetters(byte[] iupac) {
        letters = iupac;
        packed.set(letters, 0, length);
        hasWildcards = packed.hasOthers();
        makeMasks();
    }

    /** Becomes a strand of a read, in which a letter that is no base matches nothing. */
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

    /** The {@link Iupac} set of the bases that match at an offset. */
    public final int bases(int offset) {
        return hasWildcards ? Iupac.set(letters[offset]) : (1 << packed.code(offset)) & 0xF;
    }

    public final boolean isFree(int offset) {
        return offset >= freeFrom && offset < freeTo;
    }

    /** The low bit of each base of a window that the letters from {@code 32 * word} on do not match. */
    public final long misses(int word, long window) {
        int at = MASKS * word;
        long ifAorC = masks[at] ^ (window & (masks[at] ^ masks[at + 1]));
        long ifGorT = masks[at + 2] ^ (window & (masks[at + 2] ^ masks[at + 3]));
        return ifAorC ^ ((window >>> 1) & (ifAorC ^ ifGorT));
    }

    /** The bits of a word at which no difference is allowed. */
    public final long rigid(int word) {
        return masks[MASKS * word + RIGID];
    }

    /** The low bit of each letter that the pattern has in a word. */
    final long inside(int word) {
        return Bases.firstBases(length - word * Bases.PER_WORD) & Bases.LOW_BITS;
    }
}
