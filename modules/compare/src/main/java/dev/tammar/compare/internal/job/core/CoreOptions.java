package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.job.Quorum;
import java.util.Optional;

/**
 * The user's options for {@code core}.
 *
 * @param quorum how many genomes must have a base for it to be core, if given; only then are SNPs limited to the core
 * @param threshold the greatest SNP distance that links two genomes into a cluster
 * @param keepDense whether clustering also counts the SNPs in dense (recombinant) stretches
 */
public record CoreOptions(Optional<Quorum> quorum, boolean dropOutliers, int threshold, boolean keepDense) {}
