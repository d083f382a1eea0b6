/** Shared strings, repeats and the regions that they cover. */
@NullMarked
package dev.tammar.compare.internal.strings;

import org.jspecify.annotations.NullMarked;
