/** Helpers that the readers and writers share. Nothing under {@code internal} is public API. */
@NullMarked
package dev.tammar.io.internal;

import org.jspecify.annotations.NullMarked;
