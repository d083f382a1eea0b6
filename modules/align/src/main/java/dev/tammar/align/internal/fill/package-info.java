/** From chains to alignments: extending anchors to segments, choosing among the segments, and joining them. */
@NullMarked
package dev.tammar.align.internal.fill;

import org.jspecify.annotations.NullMarked;
