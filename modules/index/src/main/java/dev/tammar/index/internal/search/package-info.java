/** Exact search in the suffix array. */
@NullMarked
package dev.tammar.index.internal.search;

import org.jspecify.annotations.NullMarked;
