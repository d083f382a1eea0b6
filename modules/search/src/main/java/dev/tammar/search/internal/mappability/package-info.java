/** Computes mappability: how many places in the genome match the read that starts at each position. */
@NullMarked
package dev.tammar.search.internal.mappability;

import org.jspecify.annotations.NullMarked;
