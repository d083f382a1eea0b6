package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/** Joins the alignments of neighbouring windows wherever two of them go through the same match. */
final class Stitcher {
    /** An alignment that runs through one window or more. */
    private static final class Seam {
        /** In the query's order. */
        final List<PairwiseAlignment> parts = new ArrayList<>();

        Seam(PairwiseAlignment first) {
            parts.add(first);
        }

        /** Goes on with an alignment of the next window, if that meets this one and reaches further. */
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
    private List<Seam> open = new ArrayList<>();

    /** Takes the alignments of the next window. */
    void add(List<PairwiseAlignment> alignments) {
        List<Seam> next = new ArrayList<>();
        for (PairwiseAlignment alignment : alignments) {
            int met = 0;
            while (met < open.size() && !open.get(met).extend(alignment)) {
                met++;
            }
            next.add(met < open.size() ? open.remove(met) : new Seam(alignment));
        }
        for (Seam ended : open) {
            finished.add(ended.whole());
        }
        open = next;
    }

    List<PairwiseAlignment> finish() {
        add(List.of());
        return finished;
    }
}
