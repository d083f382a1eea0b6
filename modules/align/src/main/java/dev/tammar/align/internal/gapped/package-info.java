/** Alignment with gaps, and the filters that tell when a short read needs none. */
@NullMarked
package dev.tammar.align.internal.gapped;

import org.jspecify.annotations.NullMarked;
