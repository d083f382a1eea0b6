/** The bases that the mapped reads of a sample agree on. */
@NullMarked
package dev.tammar.mapper.internal.consensus;

import org.jspecify.annotations.NullMarked;
