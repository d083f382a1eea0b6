package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.MaskedPattern;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedQuery;

/**
 * One strand of a query with its PAM, as it reads on the forward strand. An instance is reused from query to query.
 *
 * <p>Its rigid flanks are the PAM and the exact 3' end. Its <i>origin</i> is the text position under its first letter.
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

    /** Becomes a query of upper-case IUPAC letters, more than {@link Criteria#spareLetters} of them. */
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

    /** Whether the sites are just the suffixes that start with the pattern. */
    boolean isLiteral() {
        return k == 0 && !bulges.any() && !packed.hasOthers() && pam.isSimple();
    }

    /** The first offset of a bulge. It lies in the free part, and has a letter of the query on each side. */
    int bulgeFrom() {
        return Math.max(freeFrom, siteFrom + 1);
    }

    /** The last offset at which letters resume after a bulge. */
    int bulgeTo() {
        return Math.min(freeTo, siteTo - 1);
    }

    /** The most diagonals by which an alignment strays from its first. */
    int drift() {
        return edits ? k : bulges.longest();
    }

    /** The most positions of a site that may hold no base. */
    int mostOthers() {
        return k + bulges.dna();
    }
}
