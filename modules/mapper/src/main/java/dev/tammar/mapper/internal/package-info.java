/** The read mapper. {@code BatchMapper} carries reads through its stages: seed, extend, pair, mapq and records. */
@NullMarked
package dev.tammar.mapper.internal;

import org.jspecify.annotations.NullMarked;
