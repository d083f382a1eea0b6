/**
 * The algorithms of {@code markers}: finding sequences that are contiguous in the targets and have no near copy in any
 * neighbour.
 */
@NullMarked
package dev.tammar.compare.internal.markers;

import org.jspecify.annotations.NullMarked;
