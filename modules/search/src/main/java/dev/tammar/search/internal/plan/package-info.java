/** Picks seeds, suffix filters or a scan by their expected cost, and proposes candidate places. */
@NullMarked
package dev.tammar.search.internal.plan;

import org.jspecify.annotations.NullMarked;
