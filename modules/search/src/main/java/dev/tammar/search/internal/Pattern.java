package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.MaskedPattern;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedQuery;

/**
 * One strand of a query together with its PAM, as it would read on the genome's forward strand. An instance is reused
 * for one query after another.
 *
 * <p>Differences are allowed only in its <i>free</i> part, which excludes the PAM and the exact 3' end. In this package
 * a pattern's <i>origin</i> is the genome position of its first letter.
 */
final class Pattern extends MaskedPattern {
    final Pam pam;

    int siteFrom;
    int siteTo;

    boolean edits;
    Bulges bulges = Bulges.NONE;

    private final boolean reverse;
    private byte[] letters = new byte[0];

    Pattern(Pam pam, boolean reverse) {
        this.pam = pam;
        this.reverse = reverse;
    }

    /**
     * Loads the query in {@code query[from, to)}. It must be upper-case IUPAC letters, and longer than
     * {@link Criteria#spareLetters}.
     */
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
        bulges = tail < count ? criteria.bulges() : Bulges.NONE;
        setLetters(letters);
    }

    @Override
    public void setRead(PackedQuery strand, int mismatches) {
        super.setRead(strand, mismatches);
        siteTo = length;
    }

    /**
     * Whether this is an exact search with no wildcards, so that its sites are simply one interval of the suffix array.
     */
    boolean isLiteral() {
        return k == 0 && !bulges.any() && !packed.hasOthers() && pam.isSimple();
    }

    /**
     * Returns the first pattern offset at which a bulge may start. A bulge needs a query letter on each side, and may
     * not lie in the PAM or the exact 3' end.
     */
    int bulgeFrom() {
        return Math.max(freeFrom, siteFrom + 1);
    }

    /** Returns the last pattern offset at which the alignment may resume after a bulge. */
    int bulgeTo() {
        return Math.min(freeTo, siteTo - 1);
    }

    /**
     * Returns the most diagonals by which gaps can shift an alignment: k with edits, and otherwise the longest bulge.
     */
    int drift() {
        return edits ? k : bulges.longest();
    }

    /**
     * Returns the most Ns or other ambiguity codes that the genome can have within a site, as each one costs a
     * difference.
     */
    int mostOthers() {
        return k + bulges.dna();
    }
}
