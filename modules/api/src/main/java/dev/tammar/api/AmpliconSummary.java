package dev.tammar.api;

import dev.tammar.search.internal.job.ProductCounts;
import java.util.List;

/** The counts from an {@link AmpliconsJob}. */
public final class AmpliconSummary {
    private final ProductCounts counts;

    AmpliconSummary(ProductCounts counts) {
        this.counts = counts;
    }

    /** Returns the number of primer pairs searched. */
    public int pairs() {
        return counts.pairs();
    }

    /** Returns the number of genomes searched. */
    public int genomes() {
        return counts.genomes();
    }

    /** Returns the number of PCR products found. */
    public long products() {
        return counts.products();
    }

    /**
     * Returns the names of the primer pairs that give no product in any genome, in input order. A product with another
     * pair's primer does not count.
     */
    public List<String> pairsWithoutProduct() {
        return counts.pairsWithoutProduct();
    }
}
