package dev.tammar.search.internal;

import org.jspecify.annotations.Nullable;

/**
 * The thresholds of a search. They change its cost and never its sites, which tests show by setting them to extremes.
 *
 * @param plan the plan to use wherever it can be, or null for the cheapest
 * @param heldKeys the most sites or candidates that a thread holds at once
 * @param splitAbove a walk goes on past the q-mer table in an interval of more suffixes than this
 * @param passesBeforeAnchoring anchoring a pattern costs as much as comparing all its words so many times
 * @param keptWaves so many waves of an alignment are kept without checkpoints
 */
record Tuning(@Nullable Plan plan, int heldKeys, int splitAbove, int passesBeforeAnchoring, int keptWaves) {
    static final Tuning DEFAULT = new Tuning(null, 1 << 20, 384, 4096, 64);
}
