/** The third stage: searches for two mates together, and lists the proper pairs among their loci. */
@NullMarked
package dev.tammar.mapper.internal.pair;

import org.jspecify.annotations.NullMarked;
