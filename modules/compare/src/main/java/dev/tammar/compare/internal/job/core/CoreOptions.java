package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.job.Quorum;
import java.util.Optional;

/**
 * What the user asks of a core.
 *
 * @param quorum how many genomes make a base core, if that was given; only then does the core bound the SNPs
 * @param threshold the most SNPs that link two genomes into a cluster
 * @param keepDense whether the clusters count the SNPs of dense stretches too
 */
public record CoreOptions(Optional<Quorum> quorum, boolean dropOutliers, int threshold, boolean keepDense) {}
