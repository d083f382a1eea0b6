/** Runs {@code markers}: finds the sequences that the targets have and their neighbours lack. */
@NullMarked
package dev.tammar.compare.internal.job.markers;

import org.jspecify.annotations.NullMarked;
