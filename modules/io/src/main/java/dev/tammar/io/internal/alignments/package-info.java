/** Writes SAM, BAM, CRAM and PAF files, with sorting and indexing. The entry point is {@code AlignmentWriter}. */
@NullMarked
package dev.tammar.io.internal.alignments;

import org.jspecify.annotations.NullMarked;
