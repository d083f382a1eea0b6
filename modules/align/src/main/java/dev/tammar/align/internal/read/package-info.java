/** Long-read mapping: the aligned parts of a read, each on the best copy of its locus and with its MAPQ. */
@NullMarked
package dev.tammar.align.internal.read;

import org.jspecify.annotations.NullMarked;
