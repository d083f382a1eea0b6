/** Writes the table of {@code palindromes}. */
@NullMarked
package dev.tammar.compare.internal.job.palindromes;

import org.jspecify.annotations.NullMarked;
