/** Runs {@code shared} and {@code repeats}: finds the strings that occur in many genomes, or many times. */
@NullMarked
package dev.tammar.compare.internal.job.shared;

import org.jspecify.annotations.NullMarked;
