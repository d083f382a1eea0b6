/** The jobs that compare assemblies, from their files to their rows. */
@NullMarked
package dev.tammar.api.internal.assemblies;

import org.jspecify.annotations.NullMarked;
