/** Reads and alignments in flat, reusable arrays, so that nothing is allocated per read. */
@NullMarked
package dev.tammar.core.internal.batch;

import org.jspecify.annotations.NullMarked;
