/** Arrays off the heap, for everything the size of a genome. */
@NullMarked
package dev.tammar.core.internal.memory;

import org.jspecify.annotations.NullMarked;
