/** The third stage: seeks a read beside its mate, and lists the proper pairs among their loci. */
@NullMarked
package dev.tammar.mapper.internal.pair;

import org.jspecify.annotations.NullMarked;
