package dev.tammar.api;

import dev.tammar.api.internal.search.Tally;
import java.util.List;

/** What a {@link SearchJob} found. */
public final class SearchSummary {
    private final Tally tally;

    SearchSummary(Tally tally) {
        this.tally = tally;
    }

    /** The number of queries searched. */
    public long queries() {
        return tally.queries();
    }

    /** The sites that were listed or counted; for {@link SearchJob#genomes}, the pairs of a query and a genome. */
    public long found() {
        return tally.found();
    }

    /** How many of them have no site. */
    public long queriesWithoutSite() {
        return tally.missing();
    }

    /** The names of the first hundred queries that have no site, long ones cut short. */
    public List<String> namesWithoutSite() {
        return tally.missingNames();
    }
}
