/** The read mapper. {@code BatchMapper} carries reads through its stages, and {@code StepPlanner} decides how deep to search. */
@NullMarked
package dev.tammar.mapper.internal;

import org.jspecify.annotations.NullMarked;
