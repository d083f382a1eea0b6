/** The second stage: turns the hits of seeds into aligned loci, within a budget, and says what is left unseen. */
@NullMarked
package dev.tammar.mapper.internal.extend;

import org.jspecify.annotations.NullMarked;
