/** What a comparison of two assemblies found, as those who draw it need it. */
@NullMarked
package dev.tammar.core.internal.comparison;

import org.jspecify.annotations.NullMarked;
