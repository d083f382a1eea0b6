/** Shared strings, repeats and the regions that they cover. */
@NullMarked
package dev.tammar.tree.internal.strings;

import org.jspecify.annotations.NullMarked;
