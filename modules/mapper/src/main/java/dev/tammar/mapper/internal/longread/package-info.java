/** Where a long read belongs, from the alignments that the chaining engine makes of it. */
@NullMarked
package dev.tammar.mapper.internal.longread;

import org.jspecify.annotations.NullMarked;
