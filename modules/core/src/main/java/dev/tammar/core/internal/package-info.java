/** Small helpers for the other modules. Nothing under {@code internal} is part of the public API. */
@NullMarked
package dev.tammar.core.internal;

import org.jspecify.annotations.NullMarked;
