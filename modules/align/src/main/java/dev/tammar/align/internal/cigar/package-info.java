/** Alignments as runs of matches, mismatches and gaps: how they are walked and cut, and the tags that describe them. */
@NullMarked
package dev.tammar.align.internal.cigar;

import org.jspecify.annotations.NullMarked;
