/** Tells which candidate places are sites, within k mismatches or k edits. */
@NullMarked
package dev.tammar.search.internal.verify;

import org.jspecify.annotations.NullMarked;
