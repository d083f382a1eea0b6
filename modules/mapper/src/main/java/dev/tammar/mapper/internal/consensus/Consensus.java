package dev.tammar.mapper.internal.consensus;

import dev.tammar.core.internal.text.PackedText;

/**
 * A sample's bases on the reference's contigs, with N where its reads are few or disagree. Closing it frees the text.
 *
 * @param bases the number of bases in all reads
 * @param mappedBases the number of read bases that are aligned, at any MAPQ
 * @param depth the median depth over the positions that a confidently mapped read covers
 * @param mixedSites the number of positions where the reads show two alleles
 * @param isMixture whether the mixed sites are spread as two strains would leave them
 */
public record Consensus(PackedText text, long bases, long mappedBases, long depth, long mixedSites, boolean isMixture)
        implements AutoCloseable {
    @Override
    public void close() {
        text.close();
    }
}
