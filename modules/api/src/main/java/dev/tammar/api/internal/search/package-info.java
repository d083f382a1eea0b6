/** The parts of a search job: its queries, its threads, and its tables. */
@NullMarked
package dev.tammar.api.internal.search;

import org.jspecify.annotations.NullMarked;
