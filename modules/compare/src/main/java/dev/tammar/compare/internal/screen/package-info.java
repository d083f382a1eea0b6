/** Finds where the genes of a panel lie in a genome, and names the best allele for each place. */
@NullMarked
package dev.tammar.compare.internal.screen;

import org.jspecify.annotations.NullMarked;
