/** Runs {@code pangenome}, whole or as the steps of a pipeline, and writes its tables. */
@NullMarked
package dev.tammar.compare.internal.job.pangenome;

import org.jspecify.annotations.NullMarked;
