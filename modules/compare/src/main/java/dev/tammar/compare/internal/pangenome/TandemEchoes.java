package dev.tammar.compare.internal.pangenome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.Homology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Removes duplicate alignments in tandem repeats. There the same bases of a genome align to one locus of the reference
 * at several shifts, and only the best of those alignments is a real copy. The others lose the shared bases.
 */
final class TandemEchoes {
    private TandemEchoes() {}

    /** Returns the alignments without their duplicated parts, in genome order. */
    static List<Homology> removedFrom(List<Homology> homologies) {
        List<Homology> sorted = homologies.stream()
                .sorted(Comparator.comparing(Homology::alignment, PairwiseAlignment.along(Side.QUERY)))
                .toList();
        List<Ranges> lost = Stream.generate(Ranges::new).limit(sorted.size()).toList();
        for (int first = 0; first < sorted.size(); first++) {
            PairwiseAlignment earlier = sorted.get(first).alignment();
            for (int second = first + 1;
                    second < sorted.size()
                            && earlier.overlap(Side.QUERY, sorted.get(second).alignment()) > 0;
                    second++) {
                PairwiseAlignment later = sorted.get(second).alignment();
                long start = later.start(Side.QUERY);
                long end = Math.min(earlier.end(Side.QUERY), later.end(Side.QUERY));
                Range one = sorted.get(first).within(Side.QUERY, start, end).target();
                Range other = sorted.get(second).within(Side.QUERY, start, end).target();
                if (one.start() < other.end() && other.start() < one.end()) {
                    lost.get(earlier.score() >= later.score() ? second : first).add(start, end);
                }
            }
        }
        List<Homology> kept = new ArrayList<>();
        for (int i = 0; i < sorted.size(); i++) {
            if (lost.get(i).size() == 0) {
                kept.add(sorted.get(i));
            } else {
                lost.get(i)
                        .piecesOutside(Side.QUERY, sorted.get(i).alignment())
                        .forEach(piece -> kept.add(new Homology(piece)));
            }
        }
        return kept;
    }
}
