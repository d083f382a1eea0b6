package dev.tammar.search.internal;

import org.jspecify.annotations.Nullable;

/**
 * The thresholds of a search. They affect its speed and never its results, which tests check by setting them to
 * extremes.
 *
 * @param plan the plan to force wherever it applies, or null to choose the cheapest
 * @param heldKeys the most sites or candidates that one thread holds at once
 * @param splitAbove a walk of the index splits an interval further if it has more suffixes than this
 * @param passesBeforeAnchoring how many full comparisons of a pattern cost as much as locating it in the index, which
 *     enables constant-time jumps
 * @param keptWaves for k below this, all waves of an edit-distance alignment are kept; otherwise only checkpoints
 */
record Tuning(@Nullable Plan plan, int heldKeys, int splitAbove, int passesBeforeAnchoring, int keptWaves) {
    static final Tuning DEFAULT = new Tuning(null, 1 << 20, 384, 4096, 64);
}
