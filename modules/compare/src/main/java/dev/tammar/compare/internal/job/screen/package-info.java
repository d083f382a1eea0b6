/** Runs {@code screen}: reads the genes, screens the genomes, and writes the rows or the matrix. */
@NullMarked
package dev.tammar.compare.internal.job.screen;

import org.jspecify.annotations.NullMarked;
