/** Off-heap arrays, which hold everything that is the size of a genome. */
@NullMarked
package dev.tammar.core.internal.memory;

import org.jspecify.annotations.NullMarked;
