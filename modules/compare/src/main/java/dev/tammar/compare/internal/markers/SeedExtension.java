package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * Extends a seed in one direction, and finds the greatest number of matches for each number of errors.
 *
 * <p>Idea: among paths with the same numbers of mismatches, insertions and deletions, the one that reaches furthest has
 * the most matches. Wavefronts indexed by diagonal alone are not enough, as two gaps allow one more match than two
 * mismatches.
 *
 * <p>Cost: about e^3 / 6 steps for e errors. In unrelated sequence the extension stops at about e = 8.
 */
final class SeedExtension {
    private static final int DEAD = -1 << 20;

    /**
     * The cost of an error, in matches, when finding where the similarity ends. At this cost, unrelated sequence scores
     * negatively.
     */
    private static final int TRIM_COST = 2;

    private final Similarity similarity;
    private final byte[] marker;
    private final byte[] neighbour;
    private int markerLength;
    private int neighbourLength;

    /**
     * The furthest marker offset for each count of insertions and deletions (both from -1): {@code previous} with one
     * error fewer, and {@code current} with {@link #errors}.
     */
    private int[] previous;

    private int[] current;
    private final int stride;

    /** For each e up to {@link #errors}, the greatest number of matches with at most e errors. */
    final int[] matches;

    int errors;
    int bestScore;

    /** The number of marker bases in the best-scoring extension, with each error costing {@link #TRIM_COST} matches. */
    int similarLength;

    private int trimScore;

    SeedExtension(Similarity similarity) {
        this.similarity = similarity;
        marker = new byte[similarity.span()];
        neighbour = new byte[similarity.span()];
        stride = similarity.mostErrors + 2;
        previous = new int[stride * stride];
        current = new int[stride * stride];
        matches = new int[similarity.mostErrors + 1];
    }

    /**
     * Loads the bases that follow {@code at} and {@code position}, or those before them in reverse if {@code backward},
     * up to a contig's end.
     */
    void load(PackedText markers, long at, PackedText neighbours, long position, boolean backward) {
        markerLength = copy(markers, at, backward, marker);
        neighbourLength = copy(neighbours, position, backward, neighbour);
    }

    private static int copy(PackedText text, long at, boolean backward, byte[] letters) {
        int count = letters.length;
        long from = backward ? at - count : at;
        if (from < 0 || text.suffixLength(from, count) < count) {
            int contig = text.contigs().contigAt(at);
            count = (int) Math.min(
                    count,
                    backward
                            ? at - text.contigs().start(contig)
                            : text.contigs().end(contig) - at);
        }
        text.copyLetters(backward ? at - count : at, count, letters, 0);
        for (int left = 0, right = count - 1; backward && left < right; left++, right--) {
            byte letter = letters[left];
            letters[left] = letters[right];
            letters[right] = letter;
        }
        return count;
    }

    /**
     * Extends all paths whose score stays at or above {@code floor}. If {@code lowersFloor} is set, the floor drops by as
     * much as the best score exceeds the seed score.
     */
    void extend(int floor, boolean lowersFloor) {
        Arrays.fill(previous, DEAD);
        Arrays.fill(current, DEAD);
        int run = slide(0, 0);
        previous[cell(0, 0)] = matches[0] = similarLength = trimScore = run;
        bestScore = Similarity.MATCH * run;
        errors = 0;
        while (errors < similarity.mostErrors
                && !similarity.isNearCopy(matches[errors] - similarity.leastMatches, errors)
                && addError(lowersFloor ? floor - Math.max(0, bestScore - similarity.seedScore) : floor)) {
            int[] older = previous;
            previous = current;
            current = older;
        }
    }

    /**
     * Extends every path by one more error and the matches after it, and drops the paths that then score below
     * {@code floor}. Returns whether any path is left.
     */
    private boolean addError(int floor) {
        errors++;
        int most = DEAD;
        for (int inserted = 0; inserted <= errors; inserted++) {
            for (int deleted = 0; inserted + deleted <= errors; deleted++) {
                int reach = advance(inserted, deleted);
                int matched = reach - errors + inserted;
                boolean lives = reach >= 0 && Similarity.MATCH * matched - similarity.errorCost * errors >= floor;
                current[cell(inserted, deleted)] = lives ? reach : DEAD;
                if (lives && matched > most) {
                    most = matched;
                    similarLength = matched - TRIM_COST * errors > trimScore ? reach : similarLength;
                    trimScore = Math.max(trimScore, matched - TRIM_COST * errors);
                }
            }
        }
        matches[errors] = Math.max(matches[errors - 1], most);
        bestScore = Math.max(bestScore, Similarity.MATCH * most - similarity.errorCost * errors);
        return most >= 0;
    }

    /**
     * Returns the furthest marker offset with these gap counts, after one more error and the matches that follow. It is
     * negative if there is no such path.
     */
    private int advance(int inserted, int deleted) {
        int cell = cell(inserted, deleted);
        int reach = Math.max(Math.max(previous[cell], previous[cell - 1]) + 1, previous[cell - stride]);
        int inNeighbour = reach + inserted - deleted;
        // Once either sequence is used up, more errors gain no matches, for this path or for any behind it.
        return reach < 0 || reach > markerLength || inNeighbour > neighbourLength
                ? DEAD
                : reach + slide(reach, inNeighbour);
    }

    private int cell(int inserted, int deleted) {
        return (inserted + 1) * stride + deleted + 1;
    }

    private int slide(int inMarker, int inNeighbour) {
        int most = Math.min(markerLength - inMarker, neighbourLength - inNeighbour);
        int run = 0;
        while (run < most && marker[inMarker + run] == neighbour[inNeighbour + run]) {
            run++;
        }
        return run;
    }
}
