/** Lossless search: every site of a query within k mismatches or edits. */
@NullMarked
package dev.tammar.mapper.internal.search;

import org.jspecify.annotations.NullMarked;
