/** Runs {@code core}: aligns each genome to the reference, and writes the SNPs, distances, tree and clusters. */
@NullMarked
package dev.tammar.compare.internal.job.core;

import org.jspecify.annotations.NullMarked;
