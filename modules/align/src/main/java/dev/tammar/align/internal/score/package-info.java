/** The scoring scheme: what matches earn, and what mismatches, gaps and clips cost. */
@NullMarked
package dev.tammar.align.internal.score;

import org.jspecify.annotations.NullMarked;
