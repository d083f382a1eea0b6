package dev.tammar.compare.internal.pangenome;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.Piece;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.InOrder;
import dev.tammar.core.internal.work.Workspace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Cuts the reference into segments, given the alignments of all genomes.
 *
 * <p>Idea: a first pass over the genomes chooses the cuts. A second pass drops the redundant segments, whose bases in
 * every genome are also covered by earlier segments. It also joins adjacent segments that have the same copy number in
 * every genome.
 *
 * <p>Cost: two passes over the alignments. Memory is linear in the segments, whatever the number of genomes.
 */
public final class Segmentation {
    private final List<Range> segments;
    private final CopyCounter counter;

    private Segmentation(List<Range> segments, SegmentRules rules) {
        this.segments = segments;
        counter = new CopyCounter(segments, rules);
    }

    public static Segmentation of(Contigs reference, MatchStore genomes, SegmentRules rules, Workspace workspace) {
        CutVotes votes = new CutVotes(reference, rules);
        InOrder.forEach(
                "cutting segments",
                genomes.size(),
                workspace,
                genome -> votes.placesOf(genomes.get(genome).homologies()),
                votes::add);
        return new Segmentation(votes.segments(), rules).tidied(genomes, rules, workspace);
    }

    private Segmentation tidied(MatchStore genomes, SegmentRules rules, Workspace workspace) {
        BitSet needed = new BitSet();
        BitSet unlikeLast = new BitSet();
        InOrder.forEach(
                "comparing segments", genomes.size(), workspace, genome -> copiesIn(genomes.get(genome)), copies -> {
                    markNeeded(copies, rules, needed);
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

    private static void markNeeded(List<SegmentCopies> genome, SegmentRules rules, BitSet needed) {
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
