package dev.tammar.search.internal;

import org.jspecify.annotations.Nullable;

/** A pattern cut into pieces, for {@link Plan#SEEDS} or {@link Plan#FILTERS}. A search starts from each piece. */
final class Scheme {
    final Plan plan;
    private final int[] bounds;

    /** Takes over the start of each piece and the end of the last. */
    Scheme(Plan plan, int... bounds) {
        this.plan = plan;
        this.bounds = bounds;
    }

    /** Cuts off a last piece, and the rest into pieces of nearly one length. */
    static Scheme even(Plan plan, int length, int pieces, int lastLength) {
        int[] bounds = new int[pieces + 1];
        for (int piece = 1; piece < pieces; piece++) {
            bounds[piece] = (int) ((long) piece * (length - lastLength) / (pieces - 1));
        }
        bounds[pieces] = length;
        return new Scheme(plan, bounds);
    }

    /** This with the pieces from {@code first} to {@code last} started so much later; null if one would be empty. */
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

    /** Where the search from a piece ends. */
    int reach(int piece) {
        return plan == Plan.SEEDS ? end(piece) : bounds[pieces()];
    }
}
