/** Long alignments as runs of matches, mismatches and gaps: their scores, and how they are walked and cut. */
@NullMarked
package dev.tammar.align.internal.cigar;

import org.jspecify.annotations.NullMarked;
