/** Aligns a read at one place: without gaps by words, then with gaps by wavefronts. */
@NullMarked
package dev.tammar.mapper.internal.align;

import org.jspecify.annotations.NullMarked;
