/** Carries reads from their files through the mapper to records. */
@NullMarked
package dev.tammar.mapper.internal.job;

import org.jspecify.annotations.NullMarked;
