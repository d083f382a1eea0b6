/**
 * Finds every site where a query matches the genome with at most k differences. The search is exhaustive: no site is
 * missed.
 */
@NullMarked
package dev.tammar.search.internal;

import org.jspecify.annotations.NullMarked;
