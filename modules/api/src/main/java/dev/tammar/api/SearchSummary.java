package dev.tammar.api;

import dev.tammar.search.internal.job.SearchStats;
import java.util.List;

/** The counts from a {@link SearchJob}. */
public final class SearchSummary {
    private final SearchStats stats;

    SearchSummary(SearchStats stats) {
        this.stats = stats;
    }

    /** Returns the number of queries searched. */
    public long queries() {
        return stats.queries();
    }

    /**
     * Returns the number of sites listed or counted. With {@link SearchJob#genomes}, it is the number of (query,
     * genome) pairs that have a site.
     */
    public long found() {
        return stats.found();
    }

    /** Returns the number of queries that have no site. */
    public long queriesWithoutSite() {
        return stats.missing();
    }

    /** Returns the names of the first 100 queries that have no site. Long names are truncated. */
    public List<String> namesWithoutSite() {
        return stats.missingNames();
    }
}
