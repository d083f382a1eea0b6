/** Longest common extensions in constant time. */
@NullMarked
package dev.tammar.index.internal.lce;

import org.jspecify.annotations.NullMarked;
