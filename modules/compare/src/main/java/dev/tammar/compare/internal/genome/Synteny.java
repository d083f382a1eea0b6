package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Ranks alignments by the syntenic block that they belong to. If two stretches of the query match one of the reference,
 * the ortholog is the one whose neighbours match that stretch's neighbours. A copy elsewhere loses, even if it scores
 * more by itself.
 */
final class Synteny {
    /**
     * Two alignments can be in one block if at most {@code REACH} alignments apart in the query, and {@code MOST_APART}
     * bases in both genomes.
     */
    private static final int REACH = 20;

    private static final int MOST_APART = 100_000;

    /** The greatest distance, in bases, between neighbours of one block that are on opposite strands. */
    private static final int MOST_APART_INVERTED = 1000;

    private Synteny() {}

    /**
     * Sorts alignments, given in query order, by descending score of their syntenic block and then by their own score.
     */
    static List<PairwiseAlignment> bestFirst(List<PairwiseAlignment> alongQuery, Contigs reference, Contigs query) {
        List<PairwiseAlignment> inOrder = new ArrayList<>();
        // Walk each contig in the direction of its best alignment, so that reverse-complementing it changes nothing.
        alongQuery.stream()
                .collect(Collectors.groupingBy(
                        alignment -> query.contigAt(alignment.start(Side.QUERY)), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(ofContig -> inOrder.addAll(
                        Collections.min(ofContig, PairwiseAlignment.BEST_FIRST).isReverse()
                                ? ofContig.reversed()
                                : ofContig));
        int count = inOrder.size();
        long[] totals = new long[count];
        int[] previous = new int[count];
        for (int i = 0; i < count; i++) {
            previous[i] = -1;
            for (int before = i - 1; before >= Math.max(0, i - REACH); before--) {
                if (totals[before] > totals[i]
                        && areNeighbours(inOrder.get(before), inOrder.get(i), reference, query)) {
                    totals[i] = totals[before];
                    previous[i] = before;
                }
            }
            totals[i] += inOrder.get(i).score();
        }

        // Trace each syntenic block back from its end until it meets a better block. The better block's score is not
        // counted.
        long[] blockScores = new long[count];
        for (int end : IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingLong(i -> -totals[i]))
                .toList()) {
            int met = end;
            while (met >= 0 && blockScores[met] == 0) {
                met = previous[met];
            }
            for (int i = end; i != met; i = previous[i]) {
                blockScores[i] = totals[end] - (met < 0 ? 0 : totals[met]);
            }
        }
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingLong((Integer i) -> -blockScores[i])
                        .thenComparing(inOrder::get, PairwiseAlignment.BEST_FIRST))
                .map(inOrder::get)
                .toList();
    }

    private static boolean areNeighbours(
            PairwiseAlignment first, PairwiseAlignment second, Contigs reference, Contigs query) {
        long apart = -first.overlap(Side.REFERENCE, second);
        boolean isInverted = first.isReverse() != second.isReverse();
        boolean falls = (second.start(Side.REFERENCE) < first.start(Side.REFERENCE))
                != (second.start(Side.QUERY) < first.start(Side.QUERY));
        return (isInverted || first.isReverse() == falls)
                && Math.max(apart, -first.overlap(Side.QUERY, second))
                        <= (isInverted ? MOST_APART_INVERTED : MOST_APART)
                && -2 * apart < Math.min(first.length(Side.REFERENCE), second.length(Side.REFERENCE))
                && reference.contigAt(first.start(Side.REFERENCE)) == reference.contigAt(second.start(Side.REFERENCE))
                && query.contigAt(first.start(Side.QUERY)) == query.contigAt(second.start(Side.QUERY));
    }
}
