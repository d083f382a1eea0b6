/** The results of comparing two assemblies, as plain values that the reports can draw. */
@NullMarked
package dev.tammar.core.internal.comparison;

import org.jspecify.annotations.NullMarked;
