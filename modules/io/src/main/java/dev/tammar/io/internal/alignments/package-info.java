/** Whole SAM, BAM and CRAM files, sorted or not, behind one writer. */
@NullMarked
package dev.tammar.io.internal.alignments;

import org.jspecify.annotations.NullMarked;
