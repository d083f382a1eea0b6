/** The first stage: finds the span of a read that is worth aligning, and looks up seeds in it. */
@NullMarked
package dev.tammar.mapper.internal.seed;

import org.jspecify.annotations.NullMarked;
