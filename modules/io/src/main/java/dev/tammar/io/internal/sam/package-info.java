/** SAM headers, and records encoded as SAM or BAM straight from the flat batches. */
@NullMarked
package dev.tammar.io.internal.sam;

import org.jspecify.annotations.NullMarked;
