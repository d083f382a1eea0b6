/** The command line: one small class for each command, over the jobs of {@code dev.tammar.api}. */
@NullMarked
package dev.tammar.cli;

import org.jspecify.annotations.NullMarked;
