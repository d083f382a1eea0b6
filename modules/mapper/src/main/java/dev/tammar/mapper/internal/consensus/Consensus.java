package dev.tammar.mapper.internal.consensus;

import dev.tammar.core.internal.text.PackedText;

/**
 * A sample's bases on the reference's contigs, with N where its reads are few or disagree. Closing it frees the text.
 *
 * @param mappedBases those of the reads' {@code bases} that are aligned, at any MAPQ
 * @param depth the median, over the positions that any confident read covers
 * @param mixedSites the positions where the reads show two bases
 * @param isMixture whether those are spread as two strains would leave them
 */
public record Consensus(PackedText text, long bases, long mappedBases, long depth, long mixedSites, boolean isMixture)
        implements AutoCloseable {
    @Override
    public void close() {
        text.close();
    }
}
