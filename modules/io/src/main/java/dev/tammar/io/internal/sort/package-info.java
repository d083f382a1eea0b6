/** A stable sort of byte records by a 63-bit key, in bounded memory. */
@NullMarked
package dev.tammar.io.internal.sort;

import org.jspecify.annotations.NullMarked;
