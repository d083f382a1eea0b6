/** Runs {@code align}: aligns two assemblies, and writes the result in each format. */
@NullMarked
package dev.tammar.compare.internal.job.align;

import org.jspecify.annotations.NullMarked;
