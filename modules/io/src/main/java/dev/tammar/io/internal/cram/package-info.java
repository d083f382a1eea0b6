/** CRAM 3.0 through htsjdk's containers, with the reference served from the packed text. */
@NullMarked
package dev.tammar.io.internal.cram;

import org.jspecify.annotations.NullMarked;
