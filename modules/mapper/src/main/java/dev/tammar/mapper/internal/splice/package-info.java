/** Aligns reads of RNA across introns, and pairs their mates across them. */
@NullMarked
package dev.tammar.mapper.internal.splice;

import org.jspecify.annotations.NullMarked;
