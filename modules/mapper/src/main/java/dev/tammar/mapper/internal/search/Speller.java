package dev.tammar.mapper.internal.search;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/** Writes the sites of a {@link SiteList} as text that reads in the query's direction. */
public final class Speller {
    private static final int LOWER_CASE = 'a' - 'A';

    private final PackedText text;
    private final SiteList sites;
    private final Pattern forward;
    private final Pattern reverse;

    Speller(PackedText text, SiteList sites, Pattern forward, Pattern reverse) {
        this.text = text;
        this.sites = sites;
        this.forward = forward;
        this.reverse = reverse;
    }

    /** Appends a site's letters, in lower case where they differ from the query or are missing from it. */
    public void site(int site, ByteList target) {
        int span = sites.span(site);
        int first = target.size();
        byte[] letters = copy(sites.start(site), span, sites.isReverse(site), target);
        if (sites.differences(site) == 0) {
            return;
        }
        Pattern pattern = sites.isReverse(site) ? reverse : forward;
        int step = sites.isReverse(site) ? -1 : 1;
        int at = sites.isReverse(site) ? first + span - 1 : first;
        int offset = pattern.siteFrom;
        for (int element : sites.cigar(site)) {
            int operation = Cigar.operation(element);
            for (int i = 0; operation != Cigar.INSERTION && i < Cigar.length(element); i++, at += step) {
                byte found = step < 0 ? Bases.complement(letters[at]) : letters[at];
                boolean matches = operation == Cigar.MATCH && Iupac.matches(pattern.letter(offset + i), found);
                letters[at] |= (byte) (matches ? 0 : LOWER_CASE);
            }
            offset += operation == Cigar.DELETION ? 0 : Cigar.length(element);
        }
    }

    /** Appends the bases beside a site that are its PAM. */
    public void pam(int site, ByteList target) {
        Pam pam = sites.isReverse(site) ? reverse.pam : forward.pam;
        long edge = sites.start(site) + (pam.isLeft ? 0 : sites.span(site));
        int length = pam.isSimple() ? pam.common.length : pam.lengthAt(text, edge);
        copy(pam.isLeft ? edge - length : edge, length, sites.isReverse(site), target);
    }

    public void cigar(int site, ByteList target) {
        int[] cigar = sites.cigar(site);
        for (int i = 0; i < cigar.length; i++) {
            int element = cigar[sites.isReverse(site) ? cigar.length - 1 - i : i];
            target.addDecimal(Cigar.length(element));
            target.add(Cigar.letter(element));
        }
    }

    /** Appends letters of the text, and returns the target's array. */
    private byte[] copy(long start, int count, boolean complemented, ByteList target) {
        int first = target.size();
        byte[] letters = target.reserve(count);
        text.copyLetters(start, count, letters, first);
        if (complemented) {
            Iupac.reverseComplement(letters, first, first + count);
        }
        target.setSize(first + count);
        return letters;
    }
}
