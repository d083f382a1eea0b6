/** Small helpers for the other modules. Nothing under {@code internal} is a promise to library users. */
@NullMarked
package dev.tammar.core.internal;

import org.jspecify.annotations.NullMarked;
