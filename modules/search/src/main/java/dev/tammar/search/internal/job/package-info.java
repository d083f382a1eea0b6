/** Carries queries from their files through the search to rows. */
@NullMarked
package dev.tammar.search.internal.job;

import org.jspecify.annotations.NullMarked;
