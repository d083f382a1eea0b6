package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An alignment with what is needed for its MAPQ. Its rivals are the other alignments that cover at least half of its
 * query bases.
 *
 * @param rivalScore the best rival's score, prorated to the shared query bases; 0 if there is no rival
 * @param isSecondary whether a rival is better
 */
public record Ranked(PairwiseAlignment alignment, long rivalScore, boolean isSecondary) {
    private static final int MAX_MAPQ = 60;

    /** The MAPQ for each point of score above the best rival. One mismatch is worth 12. */
    private static final int MAPQ_PER_POINT = 2;

    public int mapq() {
        return isSecondary ? 0 : Math.clamp(MAPQ_PER_POINT * (alignment.weight() - rivalScore), 0, MAX_MAPQ);
    }

    /**
     * Finds the rivals of every alignment, or only of the best for each query base if {@code all} is false. The result
     * is in query order.
     */
    public static List<Ranked> of(GenomeAlignment aligned, boolean all) {
        List<PairwiseAlignment> byMiddle = all ? withJoined(aligned) : new ArrayList<>(aligned.bestPerQuery());

        byMiddle.sort(Comparator.comparingLong(Ranked::middle));
        List<Ranked> ranked = new ArrayList<>();
        List<PairwiseAlignment> across = new ArrayList<>();
        int next = 0;
        for (PairwiseAlignment alignment : byMiddle) {
            while (next < aligned.all().size() && aligned.all().get(next).start(Side.QUERY) <= middle(alignment)) {
                across.add(aligned.all().get(next++));
            }
            across.removeIf(other -> other.end(Side.QUERY) < middle(alignment));
            ranked.add(among(across, alignment, all));
        }
        ranked.sort(Comparator.comparing(Ranked::alignment, PairwiseAlignment.along(Side.QUERY)));
        return ranked;
    }

    /** Returns all alignments, with those that were joined across long indels replacing their separate pieces. */
    private static List<PairwiseAlignment> withJoined(GenomeAlignment aligned) {
        List<PairwiseAlignment> joined = aligned.oneToOne().stream()
                .filter(alignment -> alignment.weight() != alignment.score())
                .toList();
        List<PairwiseAlignment> listed = new ArrayList<>(aligned.all());
        listed.removeIf(alignment -> joined.stream()
                .anyMatch(whole -> 2 * whole.overlap(Side.QUERY, alignment) >= alignment.length(Side.QUERY)
                        && whole.meetingWith(alignment).isPresent()));
        listed.addAll(joined);
        return listed;
    }

    private static long middle(PairwiseAlignment alignment) {
        return alignment.start(Side.QUERY) + alignment.length(Side.QUERY) / 2;
    }

    private static Ranked among(List<PairwiseAlignment> others, PairwiseAlignment own, boolean mayBeSecondary) {
        long rivalScore = 0;
        boolean isBeaten = false;
        for (PairwiseAlignment other : others) {
            long shared = own.overlap(Side.QUERY, other);
            if (2 * shared >= own.length(Side.QUERY)
                    && !isPartOf(own, other)
                    && own.meetingWith(other).isEmpty()) {
                rivalScore = Math.max(rivalScore, (long) ((double) other.score() * shared / other.length(Side.QUERY)));
                isBeaten |= PairwiseAlignment.BEST_FIRST.compare(other, own) < 0;
            }
        }
        return new Ranked(own, rivalScore, isBeaten && mayBeSecondary);
    }

    private static boolean isPartOf(PairwiseAlignment part, PairwiseAlignment whole) {
        return part.isReverse() == whole.isReverse()
                && part.overlap(Side.QUERY, whole) == part.length(Side.QUERY)
                && part.overlap(Side.REFERENCE, whole) == part.length(Side.REFERENCE);
    }
}
