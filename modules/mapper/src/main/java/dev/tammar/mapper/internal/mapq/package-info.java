/** The fourth stage: chooses a locus, and weighs it against all others. */
@NullMarked
package dev.tammar.mapper.internal.mapq;

import org.jspecify.annotations.NullMarked;
