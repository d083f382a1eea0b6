/** The core of genomes that were each aligned to one reference: its SNPs, distances and tree, and the outliers. */
@NullMarked
package dev.tammar.compare.internal.coregenome;

import org.jspecify.annotations.NullMarked;
