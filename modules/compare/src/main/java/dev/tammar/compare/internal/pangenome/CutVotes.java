package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.DepthRuns;
import dev.tammar.compare.internal.homology.Homology;
import dev.tammar.compare.internal.homology.Piece;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Chooses where the reference is cut into segments.
 *
 * <p>Idea: each genome votes for the positions at which its copy number changes and then stays constant for a segment's
 * minimum length. So a contig's end or a short deletion cuts nothing. Positions are accepted in descending order of
 * votes, unless they would leave a segment too short.
 */
final class CutVotes {
    private final Contigs reference;
    private final SegmentRules rules;
    private final Map<Long, Integer> votes = new HashMap<>();

    CutVotes(Contigs reference, SegmentRules rules) {
        this.reference = reference;
        this.rules = rules;
    }

    /** Returns the reference positions at which a genome's copy number changes. Any thread may call this. */
    List<Long> placesOf(List<Homology> genome) {
        Map<Integer, List<Range>> byContig = TandemEchoes.removedFrom(genome).stream()
                .flatMap(homology -> SimilarParts.of(homology, rules).stream())
                .map(Piece::target)
                .filter(range -> range.length() > 0)
                .collect(Collectors.groupingBy(range -> reference.contigAt(range.start())));
        List<Long> places = new ArrayList<>();
        byContig.forEach((contig, ranges) ->
                addChanges(ranges, new Range(reference.start(contig), reference.end(contig)), places));
        return places;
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
                // Short runs between two long ones join the side with fewer copies, unless that side has no copies at
                // all.
                boolean isLastSure = last.depth() == 0 || (run.depth() != 0 && last.depth() > run.depth());
                places.add(isLastSure ? last.end() : run.start());
            }
            last = run;
        }
    }

    void add(List<Long> places) {
        places.forEach(place -> votes.merge(place, 1, Integer::sum));
    }

    /** Returns the segments, which cover the whole reference, in reference order. */
    List<Range> segments() {
        TreeSet<Long> cuts = new TreeSet<>();
        for (int contig = 0; contig < reference.count(); contig++) {
            cuts.addAll(List.of(reference.start(contig), reference.end(contig)));
        }
        votes.entrySet().stream()
                .sorted(Map.Entry.<Long, Integer>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .forEachOrdered(place -> {
                    if (cuts.subSet(place - rules.minLength() + 1, place + rules.minLength())
                            .isEmpty()) {
                        cuts.add(place);
                    }
                });
        List<Range> segments = new ArrayList<>();
        long start = 0;
        for (long cut : cuts) {
            // Skip the single separator position between two contigs.
            if (cut - start > 1) {
                segments.add(new Range(start, cut));
            }
            start = cut;
        }
        return segments;
    }
}
