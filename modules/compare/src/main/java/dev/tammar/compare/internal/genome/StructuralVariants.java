package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.comparison.StructuralVariant;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Lists the long insertions and deletions within one-to-one alignments, and the inversions between them. */
public final class StructuralVariants {
    /** An inversion is in at most so many alignments. */
    private static final int MOST_PIECES = 200;

    private StructuralVariants() {}

    /** In the reference's order. */
    public static List<StructuralVariant> of(List<PairwiseAlignment> oneToOne, Contigs reference, Contigs query) {
        List<StructuralVariant> found = new ArrayList<>();
        oneToOne.forEach(alignment -> addIndels(alignment, found));
        List<PairwiseAlignment> alongQuery =
                oneToOne.stream().sorted(PairwiseAlignment.along(Side.QUERY)).toList();
        for (int i = 0; i < alongQuery.size(); i++) {
            addInversionAfter(alongQuery, i, reference, query, found);
        }
        found.sort(Comparator.comparingLong(StructuralVariant::referenceStart));
        return found;
    }

    /** Gaps that touch replace one stretch by another, and count by the difference in length. */
    private static void addIndels(PairwiseAlignment alignment, List<StructuralVariant> found) {
        long deleted = 0;
        long inserted = 0;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            if (Cigar.isGap(at.element())) {
                deleted += Cigar.referenceBases(at.element());
                inserted += Cigar.queryBases(at.element());
                continue;
            }
            if (Math.abs(inserted - deleted) >= StructuralVariant.SHORTEST) {
                long end = at.start(Side.REFERENCE);
                long queryStart = alignment.isReverse() ? at.end(Side.QUERY) : at.start(Side.QUERY) - inserted;
                var kind = inserted > deleted ? StructuralVariant.Kind.INSERTION : StructuralVariant.Kind.DELETION;
                found.add(new StructuralVariant(
                        kind, end - deleted, end, queryStart, queryStart + inserted, alignment.isReverse()));
            }
            deleted = inserted = 0;
        }
    }

    /** An inversion lies between two alignments that follow each other, and fills half of that room in both genomes. */
    private static void addInversionAfter(
            List<PairwiseAlignment> alongQuery,
            int index,
            Contigs reference,
            Contigs query,
            List<StructuralVariant> found) {
        PairwiseAlignment before = alongQuery.get(index);
        int contig = reference.contigAt(before.start(Side.REFERENCE));
        long queryEnd = query.end(query.contigAt(before.start(Side.QUERY)));
        for (int next = index + 1; next < Math.min(alongQuery.size(), index + MOST_PIECES); next++) {
            PairwiseAlignment after = alongQuery.get(next);
            long start = (before.isReverse() ? after : before).end(Side.REFERENCE);
            long end = (before.isReverse() ? before : after).start(Side.REFERENCE);
            if (after.start(Side.QUERY) > queryEnd) {
                return;
            }
            if (after.isReverse() != before.isReverse()
                    || start > end
                    || reference.contigAt(after.start(Side.REFERENCE)) != contig) {
                continue;
            }
            List<PairwiseAlignment> inverted = alongQuery.subList(index + 1, next).stream()
                    .filter(piece -> piece.isReverse() != before.isReverse()
                            && piece.start(Side.REFERENCE) >= start
                            && piece.end(Side.REFERENCE) <= end)
                    .toList();
            long bases = inverted.stream()
                    .mapToLong(piece -> piece.length(Side.REFERENCE))
                    .sum();
            if (bases > 0 && 2 * bases >= Math.max(end - start, after.start(Side.QUERY) - before.end(Side.QUERY))) {
                Ranges.Range span = new Ranges.Range(
                        inverted.stream()
                                .mapToLong(piece -> piece.start(Side.REFERENCE))
                                .min()
                                .orElseThrow(),
                        inverted.stream()
                                .mapToLong(piece -> piece.end(Side.REFERENCE))
                                .max()
                                .orElseThrow());
                found.add(new StructuralVariant(
                        StructuralVariant.Kind.INVERSION,
                        span.start(),
                        span.end(),
                        inverted.getFirst().start(Side.QUERY),
                        inverted.getLast().end(Side.QUERY),
                        !before.isReverse()));
                return;
            }
            // A short alignment here may be a repeat within the inversion. A long one ends the search.
            if (after.length(Side.QUERY) >= after.start(Side.QUERY) - before.end(Side.QUERY)) {
                return;
            }
        }
    }
}
