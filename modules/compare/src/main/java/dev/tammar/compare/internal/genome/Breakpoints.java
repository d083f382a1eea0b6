package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.comparison.AlignedBlock;
import dev.tammar.core.internal.comparison.Breakpoint;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds rearrangements as dnadiff does for its query: between one-to-one alignments that are adjacent on a query
 * contig.
 */
public final class Breakpoints {
    private Breakpoints() {}

    /** Returns the breakpoints in query order. {@code oneToOne} must be in reference order. */
    public static List<Breakpoint> of(List<PairwiseAlignment> oneToOne, Contigs reference, Contigs query) {
        Map<Integer, List<PairwiseAlignment>> byContig = new TreeMap<>();
        for (PairwiseAlignment alignment : oneToOne) {
            byContig.computeIfAbsent(query.contigAt(alignment.start(Side.QUERY)), _ -> new ArrayList<>())
                    .add(alignment);
        }
        List<Breakpoint> breakpoints = new ArrayList<>();
        byContig.values().forEach(alignments -> walk(alignments, reference, breakpoints));
        return breakpoints;
    }

    private static void walk(List<PairwiseAlignment> alignments, Contigs reference, List<Breakpoint> found) {
        List<Integer> ranks = IntStream.range(0, alignments.size())
                .boxed()
                .sorted(Comparator.comparing(alignments::get, PairwiseAlignment.along(Side.QUERY)))
                .toList();
        for (int i = 1; i < ranks.size(); i++) {
            AlignedBlock before = alignments.get(ranks.get(i - 1)).block();
            AlignedBlock after = alignments.get(ranks.get(i)).block();
            if (reference.contigAt(before.referenceStart()) != reference.contigAt(after.referenceStart())) {
                found.add(new Breakpoint(Breakpoint.Kind.TRANSLOCATION, before, after));
            } else if (before.reverse() != after.reverse()) {
                found.add(new Breakpoint(Breakpoint.Kind.INVERSION, before, after));
            } else if (ranks.get(i) - ranks.get(i - 1) != (before.reverse() ? -1 : 1)) {
                found.add(new Breakpoint(Breakpoint.Kind.RELOCATION, before, after));
            }
        }
    }
}
