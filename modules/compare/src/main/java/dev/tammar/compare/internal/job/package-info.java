/** Carries each comparison of assemblies from open inputs to rows. */
@NullMarked
package dev.tammar.compare.internal.job;

import org.jspecify.annotations.NullMarked;
