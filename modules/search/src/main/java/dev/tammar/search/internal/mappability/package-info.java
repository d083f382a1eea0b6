/** How many places the bases at each position have in the whole text. */
@NullMarked
package dev.tammar.search.internal.mappability;

import org.jspecify.annotations.NullMarked;
