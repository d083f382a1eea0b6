/** Runs {@code matches}: lists the maximal exact matches between a query and a reference. */
@NullMarked
package dev.tammar.compare.internal.job.matches;

import org.jspecify.annotations.NullMarked;
