/** Exports an index's arrays and sequence as text. */
@NullMarked
package dev.tammar.index.internal.export;

import org.jspecify.annotations.NullMarked;
