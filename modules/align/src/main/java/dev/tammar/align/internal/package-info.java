/** Gapless alignment of a short read's strands, and splitting an alignment at the origin of a circular contig. */
@NullMarked
package dev.tammar.align.internal;

import org.jspecify.annotations.NullMarked;
