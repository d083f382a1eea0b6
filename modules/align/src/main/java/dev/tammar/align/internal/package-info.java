/** The strands of a short read, their gapless alignment, and its cut at the origin of a circle. */
@NullMarked
package dev.tammar.align.internal;

import org.jspecify.annotations.NullMarked;
