/** The compact index: the Burrows-Wheeler transform with its counts, and a sample of the suffix array. */
@NullMarked
package dev.tammar.index.internal.bwt;

import org.jspecify.annotations.NullMarked;
