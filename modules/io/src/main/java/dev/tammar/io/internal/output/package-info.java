/** Writes output files and pipes, and formats the rows of tables. */
@NullMarked
package dev.tammar.io.internal.output;

import org.jspecify.annotations.NullMarked;
