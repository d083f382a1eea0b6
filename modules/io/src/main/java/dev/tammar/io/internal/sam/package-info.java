/** Builds SAM headers, and encodes batches of alignments as SAM, BAM or PAF without creating an object per record. */
@NullMarked
package dev.tammar.io.internal.sam;

import org.jspecify.annotations.NullMarked;
