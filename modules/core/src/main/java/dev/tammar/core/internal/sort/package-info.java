/** The external sorter, and scratch files. */
@NullMarked
package dev.tammar.core.internal.sort;

import org.jspecify.annotations.NullMarked;
