package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * Extends a seed in one direction, and tells the most matches that each number of errors buys.
 *
 * <p>Idea: of the paths with the same numbers of mismatches, insertions and deletions, the one that reaches furthest
 * has the most matches. Wavefronts by diagonal alone would not do, as two gaps buy one match more than two mismatches.
 *
 * <p>Cost: the cube of the errors over six, which in unrelated letters end at about eight.
 */
final class SeedExtension {
    private static final int DEAD = -1 << 20;

    /** What an error costs, in matches, where the end of the likeness is sought. Unrelated letters then lose. */
    private static final int TRIM_COST = 2;

    private final Similarity similarity;
    private final byte[] marker;
    private final byte[] neighbour;
    private int markerLength;
    private int neighbourLength;

    /** By insertions and deletions, each from -1: how far the marker is consumed with one error less, and with this many. */
    private int[] previous;

    private int[] current;
    private final int stride;

    /** By errors, the most matches with no more than so many, up to {@link #errors}. */
    final int[] matches;

    int errors;
    int bestScore;

    /** The marker's letters up to where the two are most alike. */
    int likeLetters;

    private int likeness;

    SeedExtension(Similarity similarity) {
        this.similarity = similarity;
        marker = new byte[similarity.span()];
        neighbour = new byte[similarity.span()];
        stride = similarity.mostErrors + 2;
        previous = new int[stride * stride];
        current = new int[stride * stride];
        matches = new int[similarity.mostErrors + 1];
    }

    /** Takes the letters from a position of each text on, or those before it backward, up to its contig's end. */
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

    /** Follows the paths whose score stays above a floor, which sinks as far as the best score passes a seed's if asked. */
    void extend(int floor, boolean sinks) {
        Arrays.fill(previous, DEAD);
        Arrays.fill(current, DEAD);
        int run = slide(0, 0);
        previous[cell(0, 0)] = matches[0] = likeLetters = likeness = run;
        bestScore = Similarity.MATCH * run;
        errors = 0;
        while (errors < similarity.mostErrors
                && !similarity.isNearCopy(matches[errors] - similarity.leastMatches, errors)
                && addError(sinks ? floor - Math.max(0, bestScore - similarity.seedScore) : floor)) {
            int[] older = previous;
            previous = current;
            current = older;
        }
    }

    /** Returns whether any path is left. */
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
                    likeLetters = matched - TRIM_COST * errors > likeness ? reach : likeLetters;
                    likeness = Math.max(likeness, matched - TRIM_COST * errors);
                }
            }
        }
        matches[errors] = Math.max(matches[errors - 1], most);
        bestScore = Math.max(bestScore, Similarity.MATCH * most - similarity.errorCost * errors);
        return most >= 0;
    }

    /** How far the marker is consumed after one more error and the matches that follow, or a negative number. */
    private int advance(int inserted, int deleted) {
        int cell = cell(inserted, deleted);
        int reach = Math.max(Math.max(previous[cell], previous[cell - 1]) + 1, previous[cell - stride]);
        int inNeighbour = reach + inserted - deleted;
        // A path that has used up either side gains no match from further errors, nor does one behind it.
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
