/**
 * Runs the commands {@code search}, {@code amplicons} and {@code mappability}: it reads their input, searches on
 * several threads, and writes the rows.
 */
@NullMarked
package dev.tammar.search.internal.job;

import org.jspecify.annotations.NullMarked;
