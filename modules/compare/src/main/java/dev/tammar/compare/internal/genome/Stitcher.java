package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/** Joins the alignments of adjacent query windows wherever two of them share an aligned pair of bases. */
final class Stitcher {
    /** One alignment being assembled from its parts in consecutive windows. */
    private static final class GrowingAlignment {
        /** The parts so far, in query order. */
        final List<PairwiseAlignment> parts = new ArrayList<>();

        GrowingAlignment(PairwiseAlignment first) {
            parts.add(first);
        }

        /**
         * Returns whether {@code next}, from the next window, meets this alignment. If it also reaches further, it is
         * appended.
         */
        boolean extend(PairwiseAlignment next) {
            PairwiseAlignment last = parts.getLast();
            OptionalLong meeting = last.meetingWith(next);
            if (meeting.isPresent() && next.end(Side.QUERY) > last.end(Side.QUERY)) {
                parts.removeLast();
                parts.add(Objects.requireNonNull(last.slice(Side.QUERY, 0, meeting.getAsLong())));
                parts.add(Objects.requireNonNull(next.slice(Side.QUERY, meeting.getAsLong(), Long.MAX_VALUE)));
            }
            return meeting.isPresent();
        }

        PairwiseAlignment whole() {
            return PairwiseAlignment.join(parts.getFirst().isReverse() ? parts.reversed() : parts);
        }
    }

    private final List<PairwiseAlignment> finished = new ArrayList<>();
    private List<GrowingAlignment> open = new ArrayList<>();

    /** Adds the alignments of the next window. */
    void add(List<PairwiseAlignment> alignments) {
        List<GrowingAlignment> next = new ArrayList<>();
        for (PairwiseAlignment alignment : alignments) {
            int met = 0;
            while (met < open.size() && !open.get(met).extend(alignment)) {
                met++;
            }
            next.add(met < open.size() ? open.remove(met) : new GrowingAlignment(alignment));
        }
        for (GrowingAlignment ended : open) {
            finished.add(ended.whole());
        }
        open = next;
    }

    List<PairwiseAlignment> finish() {
        add(List.of());
        return finished;
    }
}
