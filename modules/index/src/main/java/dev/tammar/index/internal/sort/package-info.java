/**
 * Suffix sorting on 2-bit text: a difference cover sorts a sample, DC3 orders its ties, and most of the rest is
 * induced. Start reading at {@code SuffixSorter}.
 */
@NullMarked
package dev.tammar.index.internal.sort;

import org.jspecify.annotations.NullMarked;
