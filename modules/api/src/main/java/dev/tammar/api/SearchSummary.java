package dev.tammar.api;

import dev.tammar.search.internal.job.SearchStats;
import java.util.List;

/** What a {@link SearchJob} found. */
public final class SearchSummary {
    private final SearchStats stats;

    SearchSummary(SearchStats stats) {
        this.stats = stats;
    }

    /** The number of queries searched. */
    public long queries() {
        return stats.queries();
    }

    /** The sites that were listed or counted; for {@link SearchJob#genomes}, the pairs of a query and a genome. */
    public long found() {
        return stats.found();
    }

    /** How many of them have no site. */
    public long queriesWithoutSite() {
        return stats.missing();
    }

    /** The names of the first hundred queries that have no site, long ones cut short. */
    public List<String> namesWithoutSite() {
        return stats.missingNames();
    }
}
