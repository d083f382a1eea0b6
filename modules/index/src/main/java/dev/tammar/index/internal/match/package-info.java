/** Maximal exact matches between an index and a query of any size. */
@NullMarked
package dev.tammar.index.internal.match;

import org.jspecify.annotations.NullMarked;
