package dev.tammar.api;

import dev.tammar.search.internal.job.ProductCounts;
import java.util.List;

/** What an {@link AmpliconsJob} found. */
public final class AmpliconSummary {
    private final ProductCounts counts;

    AmpliconSummary(ProductCounts counts) {
        this.counts = counts;
    }

    /** The number of pairs searched. */
    public int pairs() {
        return counts.pairs();
    }

    /** The number of genomes searched. */
    public int genomes() {
        return counts.genomes();
    }

    /** The products that were listed or counted. */
    public long products() {
        return counts.products();
    }

    /** The names of the pairs whose own primers have no product in any genome, in order. */
    public List<String> pairsWithoutProduct() {
        return counts.pairsWithoutProduct();
    }
}
