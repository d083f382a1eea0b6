package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.fill.ContigJoiner;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Joins a genome's one-to-one alignments across its long insertions and deletions.
 *
 * <p>The gap between two alignments counts as an indel, with two exceptions. If half of it aligns elsewhere in the
 * other genome, it is a rearrangement. If it contains a run of Ns, its length is unknown.
 */
public final class LongIndels {
    /**
     * The shortest alignment, in matches, that counts as a rearrangement. Shorter ones are mostly mobile elements, and
     * count as indels.
     */
    private static final int SHORTEST_MOVE = 1000;

    /**
     * The longest mobile element. An alignment with this many matches counts as a rearrangement even if it is repeated.
     */
    private static final int LONGEST_ELEMENT = 20_000;

    private static final int ROUNDS = 2;

    private LongIndels() {}

    /**
     * Returns {@code aligned} with collinear one-to-one alignments joined across gaps of up to {@code maxGap} bases.
     */
    public static GenomeAlignment join(
            GenomeAlignment aligned, PackedText reference, PackedText query, int maxGap, int minLength) {
        List<PairwiseAlignment> oneToOne = aligned.oneToOne();
        Predicate<PairwiseAlignment> isPlaced = isPlacedAmong(aligned.all());
        // The first round drops alignments inside a deletion, which may let the second join across an insertion.
        for (int round = 0; round < ROUNDS; round++) {
            oneToOne = joinOnce(oneToOne, isPlaced, reference, query, maxGap);
        }

        List<PairwiseAlignment> bestPerQuery = new ArrayList<>(oneToOne);
        Ranges taken = Ranges.of(Side.QUERY, oneToOne);
        for (PairwiseAlignment alignment : aligned.bestPerQuery()) {
            for (PairwiseAlignment rest : taken.piecesOutside(Side.QUERY, alignment)) {
                if (rest.length(Side.QUERY) >= minLength && rest.score() > 0) {
                    bestPerQuery.add(rest);
                }
            }
        }
        bestPerQuery.sort(PairwiseAlignment.along(Side.QUERY));
        return new GenomeAlignment(aligned.all(), bestPerQuery, oneToOne, aligned.repetitiveBases());
    }

    /**
     * Returns a test for alignments whose placement is certain: very long ones, and fairly long ones outside repeats. A
     * multi-copy mobile element fails it, since nobody can tell which copy moved.
     */
    private static Predicate<PairwiseAlignment> isPlacedAmong(List<PairwiseAlignment> all) {
        Ranges repeatedInQuery = Ranges.coveredTwice(Side.QUERY, all);
        Ranges repeatedInReference = Ranges.coveredTwice(Side.REFERENCE, all);
        return alignment -> alignment.matches() >= LONGEST_ELEMENT
                || (alignment.matches() >= SHORTEST_MOVE
                        && isFree(repeatedInQuery, alignment.start(Side.QUERY), alignment.end(Side.QUERY))
                        && isFree(repeatedInReference, alignment.start(Side.REFERENCE), alignment.end(Side.REFERENCE)));
    }

    private static List<PairwiseAlignment> joinOnce(
            List<PairwiseAlignment> oneToOne,
            Predicate<PairwiseAlignment> isPlaced,
            PackedText reference,
            PackedText query,
            int maxGap) {
        List<PairwiseAlignment> major = oneToOne.stream().filter(isPlaced).toList();
        Ranges placedInQuery = Ranges.of(Side.QUERY, major);
        Ranges placedInReference = Ranges.of(Side.REFERENCE, major);
        ContigJoiner joiner = new ContigJoiner(
                reference,
                query,
                maxGap,
                box -> isFree(placedInQuery, box.offset(), box.queryEnd())
                        && isFree(placedInReference, box.position(), box.referenceEnd()));
        List<PairwiseAlignment> joined = new ArrayList<>();
        oneToOne.stream()
                .sorted(PairwiseAlignment.along(Side.QUERY))
                .collect(Collectors.groupingBy(alignment -> query.contigs().contigAt(alignment.start(Side.QUERY))))
                .values()
                .forEach(ofContig -> joined.addAll(joiner.join(ofContig)));
        return withoutDeleted(joined);
    }

    private static boolean isFree(Ranges placed, long start, long end) {
        return start >= end || 2 * placed.countMissing(start, end) > end - start;
    }

    /**
     * Trims away the alignments that lie inside a longer alignment's deletion, and returns the rest in reference order.
     */
    private static List<PairwiseAlignment> withoutDeleted(List<PairwiseAlignment> alignments) {
        alignments.sort(Comparator.comparingLong((PairwiseAlignment alignment) -> -alignment.length(Side.REFERENCE))
                .thenComparing(PairwiseAlignment.BEST_FIRST));
        Ranges taken = new Ranges();
        List<PairwiseAlignment> kept = new ArrayList<>();
        for (PairwiseAlignment alignment : alignments) {
            for (PairwiseAlignment rest : taken.piecesOutside(Side.REFERENCE, alignment)) {
                taken.add(rest.start(Side.REFERENCE), rest.end(Side.REFERENCE));
                kept.add(rest);
            }
        }
        kept.sort(PairwiseAlignment.along(Side.REFERENCE));
        return kept;
    }
}
