/** Helpers that the command line shares with the jobs. They are not public API. */
@NullMarked
package dev.tammar.api.internal;

import org.jspecify.annotations.NullMarked;
