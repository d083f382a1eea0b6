package dev.tammar.mapper.internal.search;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;

/**
 * One strand of a query with its PAM, as it reads on the forward strand. An instance is reused from query to query.
 *
 * <p>Differences may lie only in the free part. The flanks around it, which are the PAM and the exact 3' end, are
 * rigid. A pattern's <i>origin</i> is the text position under its first letter.
 */
final class Pattern {
    /** For each word: where it rejects A, C, G and T, and where it is rigid. */
    private static final int MASKS = 5;

    private static final int RIGID = 4;

    final Pam pam;
    PackedQuery packed = new PackedQuery();
    int length;
    int siteFrom;
    int siteTo;
    int freeFrom;
    int freeTo;
    int k;
    boolean edits;
    boolean hasWildcards;

    private final boolean reverse;
    private byte[] letters = new byte[0];
    private long[] masks = new long[0];

    Pattern(Pam pam, boolean reverse) {
        this.pam = pam;
        this.reverse = reverse;
    }

    /** Becomes a query of upper-case IUPAC letters, more than k of them. */
    void set(byte[] query, int from, int to, Criteria criteria) {
        int count = to - from;
        length = count + pam.common.length;
        siteFrom = pam.isLeft ? pam.common.length : 0;
        siteTo = siteFrom + count;
        if (letters.length < length) {
            letters = new byte[length];
        }
        System.arraycopy(query, from, letters, siteFrom, count);
        System.arraycopy(pam.common, 0, letters, pam.isLeft ? 0 : siteTo, pam.common.length);
        if (reverse) {
            Iupac.reverseComplement(letters, siteFrom, siteTo);
        }
        int tail = Math.min(criteria.exactTail(), count);
        freeFrom = reverse ? siteFrom + tail : siteFrom;
        freeTo = reverse ? siteTo : siteTo - tail;
        edits = criteria.edits() && criteria.k() > 0 && tail < count;
        k = edits ? criteria.k() : Math.min(criteria.k(), count - tail);
        packed.set(letters, 0, length);
        hasWildcards = packed.hasOthers();
        makeMasks();
    }

    /** Becomes a strand of a read, in which a letter that is no base matches nothing. */
    void setRead(PackedQuery strand, int mismatches) {
        packed = strand;
        length = siteTo = freeTo = strand.length();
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
    int bases(int offset) {
        return hasWildcards ? Iupac.set(letters[offset]) : (1 << packed.code(offset)) & 0xF;
    }

    boolean isFree(int offset) {
        return offset >= freeFrom && offset < freeTo;
    }

    /** Whether the sites are just the suffixes that start with the pattern. */
    boolean isLiteral() {
        return k == 0 && !packed.hasOthers() && pam.isSimple();
    }

    /** The low bit of each base of a window that the letters from {@code 32 * word} on do not match. */
    long misses(int word, long window) {
        int at = MASKS * word;
        long ifAorC = masks[at] ^ (window & (masks[at] ^ masks[at + 1]));
        long ifGorT = masks[at + 2] ^ (window & (masks[at + 2] ^ masks[at + 3]));
        return ifAorC ^ ((window >>> 1) & (ifAorC ^ ifGorT));
    }

    /** The bits of a word at which no difference is allowed. */
    long rigid(int word) {
        return masks[MASKS * word + RIGID];
    }

    /** The low bit of each letter that the pattern has in a word. */
    long inside(int word) {
        return Bases.firstBases(length - word * Bases.PER_WORD) & Bases.LOW_BITS;
    }
}
