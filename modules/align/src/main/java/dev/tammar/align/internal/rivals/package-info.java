/** The other copies of a long read's locus: finding them, and ranking them by kangaroo jumps. */
@NullMarked
package dev.tammar.align.internal.rivals;

import org.jspecify.annotations.NullMarked;
