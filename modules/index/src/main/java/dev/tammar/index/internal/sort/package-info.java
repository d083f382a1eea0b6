/** Suffix sorting: DC3 with a wide difference cover on 2-bit text. {@code SuffixSorter} is the way in. */
@NullMarked
package dev.tammar.index.internal.sort;

import org.jspecify.annotations.NullMarked;
