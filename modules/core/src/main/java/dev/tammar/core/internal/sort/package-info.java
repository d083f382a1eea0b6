/** Sorts more than fits in memory, through a scratch file. */
@NullMarked
package dev.tammar.core.internal.sort;

import org.jspecify.annotations.NullMarked;
