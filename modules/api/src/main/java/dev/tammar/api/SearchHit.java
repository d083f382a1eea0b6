package dev.tammar.api;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.search.internal.SiteFormatter;
import dev.tammar.search.internal.SiteList;
import java.util.function.Consumer;

/** One site where a query matches the genome, which is one row of {@code tammar search}. */
public final class SearchHit {
    private final Site site;
    private final boolean reverse;
    private final int differences;
    private final String letters;
    private final String cigar;
    private final String pam;

    SearchHit(Site site, SiteList sites, int index, SiteFormatter formatter) {
        this.site = site;
        reverse = sites.isReverse(index);
        differences = sites.differences(index);
        letters = formatted(text -> formatter.site(index, text));
        cigar = formatted(text -> formatter.cigar(index, text));
        pam = formatted(text -> formatter.pam(index, text));
    }

    private static String formatted(Consumer<ByteList> writer) {
        ByteList text = new ByteList();
        writer.accept(text);
        return text.toString();
    }

    /** Returns the position of the match, excluding any PAM. */
    public Site site() {
        return site;
    }

    /** Whether the query matches the reverse strand. */
    public boolean isReverse() {
        return reverse;
    }

    /** Returns the number of mismatches, plus the inserted and deleted bases in a search with edits or bulges. */
    public int differences() {
        return differences;
    }

    /** Returns the genome's sequence at the site, in the query's orientation, with the differences in lower case. */
    public String letters() {
        return letters;
    }

    /**
     * Returns the CIGAR in the query's orientation. {@code I} is a base that only the query has, and {@code D} one that
     * only the genome has.
     */
    public String cigar() {
        return cigar;
    }

    /** Returns the PAM's bases in the query's orientation, or an empty string if the search had no PAM. */
    public String pam() {
        return pam;
    }

    @Override
    public String toString() {
        return site.contig() + ":" + site.start() + "-" + site.end() + (reverse ? " - " : " + ") + letters;
    }
}
