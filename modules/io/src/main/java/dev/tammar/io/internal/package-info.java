/** What the readers and writers share. Nothing under {@code internal} is a promise to library users. */
@NullMarked
package dev.tammar.io.internal;

import org.jspecify.annotations.NullMarked;
