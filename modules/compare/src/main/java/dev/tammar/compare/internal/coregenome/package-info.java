/** The core genome of genomes that were each aligned to one reference: SNPs, distances, tree, clusters and outliers. */
@NullMarked
package dev.tammar.compare.internal.coregenome;

import org.jspecify.annotations.NullMarked;
