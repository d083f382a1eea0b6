/** Finds PCR and optical duplicates by their alignment ends, as {@code samtools markdup} does. */
@NullMarked
package dev.tammar.io.internal.duplicates;

import org.jspecify.annotations.NullMarked;
