/** Genes, transcripts and introns on a reference, in flat arrays. Positions are those of the text, and ranges are half-open. */
@NullMarked
package dev.tammar.core.internal.genes;

import org.jspecify.annotations.NullMarked;
