package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.DepthRuns;
import dev.tammar.compare.internal.homology.Homology;
import dev.tammar.compare.internal.homology.Piece;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds the places in the reference where one genome's number of copies changes, and then stays changed for the length
 * of a segment. A contig's end or a short deletion is no such place.
 */
record CopyChanges(Contigs reference, SegmentRules rules) {
    /** Returns the reference positions at which the copy number changes, given one genome's alignments. */
    List<Long> placesOf(List<Homology> genome) {
        Map<Integer, List<Range>> byContig = TandemEchoes.removedFrom(genome).stream()
                .flatMap(homology -> SimilarParts.of(homology, rules).stream())
                .map(Piece::target)
                .filter(range -> range.length() > 0)
                .collect(Collectors.groupingBy(range -> reference.contigAt(range.start())));
        List<Long> places = new ArrayList<>();
        byContig.forEach((contig, ranges) -> addChanges(ranges, rangeOf(contig), places));
        return places;
    }

    Range rangeOf(int contig) {
        return new Range(reference.start(contig), reference.end(contig));
    }

    private void addChanges(List<Range> ranges, Range contig, List<Long> places) {
        // Each end of the contig is treated as an empty run of depth -1, which differs from every real depth.
        DepthRuns.Run last = new DepthRuns.Run(contig.start(), contig.start(), -1);
        List<DepthRuns.Run> steady = new ArrayList<>(DepthRuns.of(ranges, contig));
        steady.removeIf(run -> run.length() < rules.shortestAlignment());
        steady.add(new DepthRuns.Run(contig.end(), contig.end(), -1));
        for (DepthRuns.Run run : steady) {
            if (run.start() - last.end() >= rules.minLength()) {
                places.addAll(List.of(last.end(), run.start()));
            } else if (run.depth() != last.depth()) {
                // Short runs between two long ones join the side with fewer copies, unless that side has no copy at
                // all.
                boolean isLastSure = last.depth() == 0 || (run.depth() != 0 && last.depth() > run.depth());
                places.add(isLastSure ? last.end() : run.start());
            }
            last = run;
        }
    }
}
