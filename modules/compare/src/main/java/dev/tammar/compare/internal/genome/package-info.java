/**
 * Whole-genome alignment of a query to a reference: aligning, choosing among the alignments, and listing differences.
 */
@NullMarked
package dev.tammar.compare.internal.genome;

import org.jspecify.annotations.NullMarked;
