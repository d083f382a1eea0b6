package dev.tammar.api;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.search.internal.SiteFormatter;
import dev.tammar.search.internal.SiteList;
import java.util.function.Consumer;

/** One site of a query: a row of {@code tammar search}. */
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

    /** Where it lies, without its PAM. */
    public Site site() {
        return site;
    }

    /** Whether the query fits the reverse strand. */
    public boolean isReverse() {
        return reverse;
    }

    /** The mismatches, and in a search for edits or bulges the inserted and deleted bases too. */
    public int differences() {
        return differences;
    }

    /** The genome's letters in the query's direction, in lower case where they differ. */
    public String letters() {
        return letters;
    }

    /** In the query's direction: {@code I} is a base that only the query has, {@code D} one that only the genome has. */
    public String cigar() {
        return cigar;
    }

    /** The PAM's bases in the query's direction; empty if none was asked for. */
    public String pam() {
        return pam;
    }

    @Override
    public String toString() {
        return site.contig() + ":" + site.start() + "-" + site.end() + (reverse ? " - " : " + ") + letters;
    }
}
