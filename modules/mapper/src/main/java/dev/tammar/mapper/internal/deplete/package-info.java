/** Tells a host's reads from all others. */
@NullMarked
package dev.tammar.mapper.internal.deplete;

import org.jspecify.annotations.NullMarked;
