/** The types that every tammar job shares with its caller: the progress listener and the exception. */
@NullMarked
package dev.tammar.core;

import org.jspecify.annotations.NullMarked;
