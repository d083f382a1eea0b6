/** The read mapper. {@code BatchMapper} is the way in: seeds, then verification, pairing, MAPQ and records. */
@NullMarked
package dev.tammar.mapper.internal;

import org.jspecify.annotations.NullMarked;
