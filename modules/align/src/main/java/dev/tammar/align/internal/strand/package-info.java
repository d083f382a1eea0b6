/**
 * Represents both strands of a long query, and of the reference, as one sequence each, so that no algorithm needs a
 * reverse-strand case.
 */
@NullMarked
package dev.tammar.align.internal.strand;

import org.jspecify.annotations.NullMarked;
