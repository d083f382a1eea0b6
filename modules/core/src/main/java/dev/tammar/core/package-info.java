/** The types that every tammar job shares with its caller. */
@NullMarked
package dev.tammar.core;

import org.jspecify.annotations.NullMarked;
