package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.Piece;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.InOrder;
import dev.tammar.core.internal.work.Workspace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Cuts the reference into segments, given the alignments of all genomes.
 *
 * <p>Idea: a first pass over the genomes cuts where their numbers of copies change. A second cuts again where a genome
 * has a long part of a segment, but too little to count. A third drops the segments that no genome needs, because earlier
 * segments explain its bases too. It also joins neighbours of which every genome has equally many copies.
 *
 * <p>Cost: three passes over the alignments. Memory is linear in the segments, whatever the number of genomes.
 */
public final class Segmentation {
    private final List<Range> segments;
    private final SegmentRules rules;
    private final CopyCounter counter;

    private Segmentation(List<Range> segments, SegmentRules rules) {
        this.segments = segments;
        this.rules = rules;
        counter = new CopyCounter(segments, rules);
    }

    public static Segmentation of(Contigs reference, MatchStore genomes, SegmentRules rules, Workspace workspace) {
        CopyChanges changes = new CopyChanges(reference, rules);
        List<Range> contigs =
                IntStream.range(0, reference.count()).mapToObj(changes::rangeOf).toList();
        Segmentation cut = new Segmentation(contigs, rules)
                .cutAt("cutting segments", genome -> changes.placesOf(genome.homologies()), genomes, workspace);
        return cut.cutAt("checking the cuts", cut.counter::cutsForLostBases, genomes, workspace)
                .tidied(genomes, workspace);
    }

    private Segmentation cutAt(
            String stage, Function<MatchedGenome, List<Long>> places, MatchStore genomes, Workspace workspace) {
        CutVotes votes = new CutVotes();
        InOrder.forEach(stage, genomes.size(), workspace, genome -> places.apply(genomes.get(genome)), votes::add);
        return new Segmentation(votes.cut(segments, rules.minLength()), rules);
    }

    private Segmentation tidied(MatchStore genomes, Workspace workspace) {
        BitSet needed = new BitSet();
        BitSet unlikeLast = new BitSet();
        InOrder.forEach(
                "comparing segments", genomes.size(), workspace, genome -> copiesIn(genomes.get(genome)), copies -> {
                    markNeeded(copies, needed);
                    markChanges(copies, unlikeLast);
                });
        List<Range> tidied = new ArrayList<>();
        needed.stream().forEach(number -> {
            Range segment = segments.get(number);
            boolean goesOn = !tidied.isEmpty() && tidied.getLast().end() == segment.start() && !unlikeLast.get(number);
            tidied.add(goesOn ? new Range(tidied.removeLast().start(), segment.end()) : segment);
        });
        return new Segmentation(List.copyOf(tidied), rules);
    }

    private void markNeeded(List<SegmentCopies> genome, BitSet needed) {
        BitSet explained = new BitSet();
        for (SegmentCopies copies : genome) {
            for (Piece piece : copies.pieces()) {
                int start = (int) piece.genome().start();
                int end = (int) piece.genome().end();
                if (!needed.get(copies.segment())
                        && end - start - explained.get(start, end).cardinality() > rules.mostUnknownBases()) {
                    needed.set(copies.segment());
                }
                explained.set(start, end);
            }
        }
    }

    private void markChanges(List<SegmentCopies> genome, BitSet unlikeLast) {
        int[] counts = new int[segments.size()];
        genome.forEach(copies -> counts[copies.segment()] = copies.count());
        for (int segment = 1; segment < counts.length; segment++) {
            if (counts[segment] != counts[segment - 1]) {
                unlikeLast.set(segment);
            }
        }
    }

    /** Returns the segments as ranges of the reference, in reference order. */
    public List<Range> segments() {
        return segments;
    }

    /** Returns the segments that a genome has, with their copies, in segment order. Any thread may call this. */
    public List<SegmentCopies> copiesIn(MatchedGenome genome) {
        return counter.count(genome);
    }
}
