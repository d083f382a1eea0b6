/** Reads and writes the part files that pass results between the steps of {@code shared}, {@code core} and {@code pangenome}. */
@NullMarked
package dev.tammar.compare.internal.job.parts;

import org.jspecify.annotations.NullMarked;
