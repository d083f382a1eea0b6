/** The index as the other modules see it: build it, open it, and derive further arrays from it. */
@NullMarked
package dev.tammar.index.internal;

import org.jspecify.annotations.NullMarked;
