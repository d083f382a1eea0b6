/** A long read's parts, each on its best copy and with its mapping quality. */
@NullMarked
package dev.tammar.align.internal.read;

import org.jspecify.annotations.NullMarked;
