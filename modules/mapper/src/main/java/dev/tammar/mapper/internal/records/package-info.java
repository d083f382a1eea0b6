/** The last stage: turns loci into the fields of SAM records, and counts them. */
@NullMarked
package dev.tammar.mapper.internal.records;

import org.jspecify.annotations.NullMarked;
