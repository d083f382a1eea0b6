/**
 * Alignments as runs of matches, mismatches and gaps: iterating over them, cutting them, and deriving SAM tags from
 * them.
 */
@NullMarked
package dev.tammar.align.internal.cigar;

import org.jspecify.annotations.NullMarked;
