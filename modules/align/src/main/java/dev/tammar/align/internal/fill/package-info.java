/** From chains to alignments, base by base. {@code ChainAligner} is the whole engine. */
@NullMarked
package dev.tammar.align.internal.fill;

import org.jspecify.annotations.NullMarked;
