/** Counts mismatches by kangaroo jumps: one longest common extension from each mismatch to the next. */
@NullMarked
package dev.tammar.align.internal.kangaroo;

import org.jspecify.annotations.NullMarked;
