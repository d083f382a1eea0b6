package dev.tammar.search.internal;

import org.jspecify.annotations.Nullable;

/**
 * A division of a pattern into pieces, for {@link Plan#SEEDS} or {@link Plan#FILTERS}. The index is searched once from
 * each piece.
 */
final class Scheme {
    final Plan plan;
    private final int[] bounds;

    /**
     * Creates a division of the pattern into pieces. {@code bounds} has the start offset of each piece, followed by the
     * end of the last. The array is not copied.
     */
    Scheme(Plan plan, int... bounds) {
        this.plan = plan;
        this.bounds = bounds;
    }

    /**
     * Cuts a pattern of {@code length} letters into {@code pieces} pieces. The last has {@code lastLength} letters, and
     * the others are nearly equal.
     */
    static Scheme even(Plan plan, int length, int pieces, int lastLength) {
        int[] bounds = new int[pieces + 1];
        for (int piece = 1; piece < pieces; piece++) {
            bounds[piece] = (int) ((long) piece * (length - lastLength) / (pieces - 1));
        }
        bounds[pieces] = length;
        return new Scheme(plan, bounds);
    }

    /**
     * Returns a copy in which the pieces {@code first} to {@code last} start {@code step} letters later, or null if
     * that would leave a piece empty.
     */
    @Nullable
    Scheme shifted(int first, int last, int step) {
        int[] moved = bounds.clone();
        for (int piece = first; piece <= last; piece++) {
            moved[piece] += step;
        }
        return moved[first - 1] < moved[first] && moved[last] < moved[last + 1] ? new Scheme(plan, moved) : null;
    }

    int pieces() {
        return bounds.length - 1;
    }

    int start(int piece) {
        return bounds[piece];
    }

    int end(int piece) {
        return bounds[piece + 1];
    }

    /**
     * Returns the pattern offset at which the search that starts from {@code piece} ends. An exact seed ends with its
     * piece, and a suffix filter runs to the end of the pattern.
     */
    int reach(int piece) {
        return plan == Plan.SEEDS ? end(piece) : bounds[pieces()];
    }
}
