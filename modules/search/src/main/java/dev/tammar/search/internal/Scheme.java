package dev.tammar.search.internal;

import org.jspecify.annotations.Nullable;

/**
 * A division of a pattern into pieces, for {@link Plan#SEEDS} or {@link Plan#FILTERS}. The index is searched once from
 * each piece. A full index is searched rightward from the piece's start, and a compact index leftward from its end.
 */
final class Scheme {
    final Plan plan;
    final boolean leftward;
    private final int[] bounds;

    /**
     * Creates a division of the pattern into pieces. {@code bounds} has the start offset of each piece, followed by the
     * end of the last. The array is not copied.
     */
    Scheme(Plan plan, boolean leftward, int... bounds) {
        this.plan = plan;
        this.leftward = leftward;
        this.bounds = bounds;
    }

    /**
     * Cuts a pattern of {@code length} letters into {@code pieces} pieces. The last in the direction of the search has
     * {@code lastLength} letters, and the others are nearly equal.
     */
    static Scheme even(Plan plan, boolean leftward, int length, int pieces, int lastLength) {
        int[] bounds = new int[pieces + 1];
        for (int piece = 1; piece < pieces; piece++) {
            int letters = (int) ((long) piece * (length - lastLength) / (pieces - 1));
            bounds[leftward ? pieces - piece : piece] = leftward ? length - letters : letters;
        }
        bounds[pieces] = length;
        return new Scheme(plan, leftward, bounds);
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
        return moved[first - 1] < moved[first] && moved[last] < moved[last + 1]
                ? new Scheme(plan, leftward, moved)
                : null;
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
     * Returns the number of pieces that the search from piece {@code first} covers. An exact seed ends with its piece,
     * and a suffix filter runs to the end of the pattern.
     */
    int piecesFrom(int first) {
        return plan == Plan.SEEDS ? 1 : leftward ? first + 1 : pieces() - first;
    }

    /** Returns the number of letters that the search from piece {@code first} covers. */
    int lettersFrom(int first) {
        return lettersIn(first, piecesFrom(first));
    }

    /** Returns the number of letters in the first {@code count} pieces of the search from piece {@code first}. */
    int lettersIn(int first, int count) {
        return leftward ? end(first) - bounds[first + 1 - count] : bounds[first + count] - start(first);
    }

    /**
     * Returns the pattern offset of the next letter in the search from piece {@code first}, after {@code read} letters.
     */
    int offsetOf(int first, int read) {
        return leftward ? end(first) - 1 - read : start(first) + read;
    }

    /** Returns how many letters the search from piece {@code first} reads before it gets to the boundary at {@code offset}. */
    int lettersTo(int first, int offset) {
        return leftward ? end(first) - offset : offset - start(first);
    }
}
