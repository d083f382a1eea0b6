package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.BackwardSearch;
import dev.tammar.index.internal.search.SeedBatch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the cheapest way to search the index for a pattern.
 *
 * <p>Idea: the cost depends on a pattern's length, k and wildcards, and not on its bases, so a batch of guides or reads
 * is planned only once. The pieces for suffix filters are chosen by hill climbing. The last piece must be long, as no
 * later piece helps to filter its hits.
 */
final class Planner {
    /**
     * If the best seed plan is estimated at less than this many nanoseconds, no time is spent looking for a better
     * plan.
     */
    private static final double CHEAP = 20_000;

    private static final int MOST_PIECES_TO_CLIMB = 9;
    private static final int LONGEST_LAST_PIECE = 16;
    private static final int REMEMBERED = 256;

    /** A way to cut the pattern into pieces, and its estimated cost in nanoseconds. */
    record Choice(Scheme scheme, double cost) {}

    final Index index;
    final Tuning tuning;
    final OtherLetters others;
    private final Costs costs;
    private final @Nullable Plan forced;
    private final boolean leftward;

    /**
     * The plans already made, keyed by the pattern's length, k and wildcards. The key is a list and not a record, as a
     * record's first hashCode call would add 10% to a short job.
     */
    private final Map<List<?>, Choice> choices = new HashMap<>();

    // The last plan for a pattern with no wildcards, PAM, exact end or gaps. Reusing it avoids allocating a key for
    // each read.
    private @Nullable Choice lastPlain;
    private int plainLength;
    private int plainK;

    Planner(Index index, OtherLetters others, Tuning tuning) {
        this.index = index;
        this.others = others;
        this.tuning = tuning;
        costs = new Costs(index, others);
        forced = tuning.plan();
        leftward = index.qmerTable() instanceof BackwardSearch;
    }

    Extender newExtender() {
        return new Extender(index, tuning.passesBeforeAnchoring());
    }

    Choice choose(Pattern pattern) {
        boolean isPlain = pattern.freeTo - pattern.freeFrom == pattern.length
                && pattern.drift() == 0
                && !pattern.packed.hasOthers();
        if (!isPlain) {
            return lookUp(pattern);
        }
        if (lastPlain == null || plainLength != pattern.length || plainK != pattern.k) {
            lastPlain = lookUp(pattern);
            plainLength = pattern.length;
            plainK = pattern.k;
        }
        return lastPlain;
    }

    private Choice lookUp(Pattern pattern) {
        List<?> shape =
                List.of(pattern.length, pattern.k, pattern.freeFrom, pattern.freeTo, pattern.edits, wildcards(pattern));
        Choice choice = choices.get(shape);
        if (choice == null) {
            choice = plan(pattern);
            if (choices.size() == REMEMBERED) {
                choices.clear();
            }
            choices.put(shape, choice);
        }
        return choice;
    }

    /**
     * Whether scanning {@code positions} positions directly is cheaper than an index search that costs {@code cost}.
     */
    boolean prefersScan(Pattern pattern, long positions, double cost) {
        return forced == null ? Costs.scan(pattern, (double) positions) < cost : forced == Plan.SCAN;
    }

    /**
     * Whether {@link Plan#NEIGHBOURS} is the cheapest way to count the pattern's sites in a genome of {@code positions}
     * positions.
     */
    boolean prefersNeighbours(Pattern pattern, long positions) {
        double cost = neighboursCost(pattern);
        return Double.isFinite(cost)
                && (forced == null ? cost < findingCost(pattern, positions) : forced == Plan.NEIGHBOURS);
    }

    /** Returns the estimated cost of the cheapest plan that lists the pattern's sites, in nanoseconds. */
    double findingCost(Pattern pattern, long positions) {
        return Math.min(choose(pattern).cost(), Costs.scan(pattern, (double) positions));
    }

    /**
     * Returns the estimated cost of counting by {@link Plan#NEIGHBOURS}, or infinity if that plan cannot handle the
     * pattern.
     */
    double neighboursCost(Pattern pattern) {
        boolean suits = pattern.drift() == 0 && pattern.length <= SeedBatch.MAX_LENGTH && pattern.pam.isSimple();
        return suits ? costs.neighbours(pattern) : Double.POSITIVE_INFINITY;
    }

    /** Describes the pattern's ambiguity codes for a cache key: the offset of each, and how many bases it matches. */
    private static String wildcards(Pattern pattern) {
        if (!pattern.packed.hasOthers()) {
            return "";
        }
        StringBuilder text = new StringBuilder();
        for (int offset = 0; offset < pattern.length; offset++) {
            int count = Integer.bitCount(pattern.bases(offset));
            if (count != 1) {
                text.append(offset).append(':').append(count).append(' ');
            }
        }
        return text.toString();
    }

    private Choice plan(Pattern pattern) {
        if (forced == Plan.FILTERS) {
            return filters(pattern);
        }
        int pieces = pattern.k + pattern.bulges.piecesSpoiled() + 1;
        Choice best =
                priced(pattern, Scheme.even(Plan.SEEDS, leftward, pattern.length, pieces, pattern.length / pieces));
        if (pattern.freeFrom > 0) {
            best = cheaper(best, pattern, new Scheme(Plan.SEEDS, leftward, 0, pattern.freeFrom));
        }
        if (pattern.freeTo < pattern.length) {
            best = cheaper(best, pattern, new Scheme(Plan.SEEDS, leftward, pattern.freeTo, pattern.length));
        }
        boolean isGoodEnough = best.cost() < Math.max(CHEAP, Costs.candidates(pattern, pieces));
        return forced != null || pieces == 1 || isGoodEnough
                ? best
                : cheaper(best, pattern, filters(pattern).scheme());
    }

    /**
     * Finds the cheapest way to cut the pattern for suffix filters. A bulge of any size counts as one more difference,
     * and so needs one more piece.
     */
    private Choice filters(Pattern pattern) {
        int pieces = pattern.k + (pattern.bulges.any() ? 2 : 1);
        int even = pattern.length / pieces;
        Choice best = priced(pattern, Scheme.even(Plan.FILTERS, leftward, pattern.length, pieces, even));
        for (int last = even + 1; last <= Math.min(LONGEST_LAST_PIECE, pattern.length - pieces + 1); last++) {
            best = cheaper(best, pattern, Scheme.even(Plan.FILTERS, leftward, pattern.length, pieces, last));
        }
        for (double before = Double.MAX_VALUE; pieces <= MOST_PIECES_TO_CLIMB && best.cost() < before; ) {
            before = best.cost();
            for (int first = 1; first < pieces; first++) {
                for (int last = first; last < pieces; last++) {
                    best = cheaper(best, pattern, best.scheme().shifted(first, last, 1));
                    best = cheaper(best, pattern, best.scheme().shifted(first, last, -1));
                }
            }
        }
        return best;
    }

    private Choice cheaper(Choice best, Pattern pattern, @Nullable Scheme rival) {
        Choice other = rival == null ? best : priced(pattern, rival);
        return other.cost() < best.cost() ? other : best;
    }

    private Choice priced(Pattern pattern, Scheme scheme) {
        return new Choice(scheme, costs.of(pattern, scheme));
    }
}
