/** Finds the reads that are copies of one molecule, as {@code samtools markdup} does. */
@NullMarked
package dev.tammar.io.internal.duplicates;

import org.jspecify.annotations.NullMarked;
