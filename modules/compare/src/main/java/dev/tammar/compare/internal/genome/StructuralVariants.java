package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.comparison.StructuralVariant;
import dev.tammar.core.internal.comparison.StructuralVariant.Kind;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Lists the long insertions and deletions within one-to-one alignments, and the inversions between them. */
public final class StructuralVariants {
    /** The most alignments that one inversion may be split into. */
    private static final int MOST_PIECES = 200;

    private final TextStrands reference;
    private final TextStrands query;
    private final List<PairwiseAlignment> alongQuery;
    private final Ranges inReference;
    private final Ranges inQuery;
    private final List<StructuralVariant> found = new ArrayList<>();

    private StructuralVariants(List<PairwiseAlignment> oneToOne, PackedText reference, PackedText query) {
        this.reference = new TextStrands(reference);
        this.query = new TextStrands(query);
        alongQuery =
                oneToOne.stream().sorted(PairwiseAlignment.along(Side.QUERY)).toList();
        inReference = Ranges.of(Side.REFERENCE, oneToOne);
        inQuery = Ranges.of(Side.QUERY, oneToOne);
    }

    /** Returns the structural variants, sorted by reference position. */
    public static List<StructuralVariant> of(List<PairwiseAlignment> oneToOne, PackedText reference, PackedText query) {
        StructuralVariants variants = new StructuralVariants(oneToOne, reference, query);
        for (int i = 0; i < oneToOne.size(); i++) {
            variants.addIndels(oneToOne.get(i));
            variants.addInversionAfter(i);
        }
        variants.found.sort(Comparator.comparingLong(StructuralVariant::referenceStart)
                .thenComparingLong(StructuralVariant::referenceEnd));
        return variants.found;
    }

    /** Adds the long gaps of one alignment. An insertion and a deletion that touch form one variant. */
    private void addIndels(PairwiseAlignment alignment) {
        long deleted = 0;
        long inserted = 0;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            if (Cigar.isGap(at.element())) {
                deleted += Cigar.referenceBases(at.element());
                inserted += Cigar.queryBases(at.element());
            } else if (deleted + inserted > 0) {
                long end = at.start(Side.REFERENCE);
                long offset = alignment.isReverse() ? at.end(Side.QUERY) : at.start(Side.QUERY) - inserted;
                add(new Box(offset, offset + inserted, end - deleted, end), alignment.isReverse(), true);
                deleted = inserted = 0;
            }
        }
    }

    private void add(Box box, boolean isReverse, boolean isInAlignment) {
        Kind kind = Kind.of(box.referenceBases(), box.queryBases());
        if (kind != null) {
            found.add(new StructuralVariant(
                    kind, box.position(), box.referenceEnd(), box.offset(), box.queryEnd(), isReverse, isInAlignment));
        }
    }

    /**
     * Looks for an inversion after the alignment at {@code index}. It must lie between that and a later collinear
     * alignment, on the opposite strand, and fill at least a quarter of the space between them in both genomes.
     */
    private void addInversionAfter(int index) {
        PairwiseAlignment before = alongQuery.get(index);
        int contig = reference.contigAt(before.start(Side.REFERENCE));
        long queryEnd = query.contigEnd(before.start(Side.QUERY));
        for (int next = index + 1; next < Math.min(alongQuery.size(), index + MOST_PIECES); next++) {
            PairwiseAlignment after = alongQuery.get(next);
            Box room = new Box(
                    before.end(Side.QUERY),
                    after.start(Side.QUERY),
                    (before.isReverse() ? after : before).end(Side.REFERENCE),
                    (before.isReverse() ? before : after).start(Side.REFERENCE));
            if (room.queryEnd() > queryEnd) {
                return;
            }
            if (after.isReverse() != before.isReverse()
                    || room.referenceBases() < 0
                    || reference.contigAt(after.start(Side.REFERENCE)) != contig) {
                continue;
            }
            List<PairwiseAlignment> inverted = alongQuery.subList(index + 1, next).stream()
                    .filter(piece -> piece.isReverse() != before.isReverse()
                            && piece.start(Side.REFERENCE) >= room.position()
                            && piece.end(Side.REFERENCE) <= room.referenceEnd())
                    .toList();
            long bases = inverted.stream()
                    .mapToLong(piece -> piece.length(Side.REFERENCE))
                    .sum();
            if (bases > 0 && 4 * bases >= Math.max(room.referenceBases(), room.queryBases())) {
                addInversion(inverted, room);
                return;
            }
            // A short alignment here may be a repeat within the inversion. A long one ends the search.
            if (after.length(Side.QUERY) >= room.queryBases()) {
                return;
            }
        }
    }

    /**
     * Adds an inversion. If the genomes differ in length around it, also adds the insertions or deletions at its two
     * ends.
     */
    private void addInversion(List<PairwiseAlignment> pieces, Box room) {
        Box span = new Box(
                pieces.getFirst().start(Side.QUERY),
                pieces.getLast().end(Side.QUERY),
                pieces.stream()
                        .mapToLong(piece -> piece.start(Side.REFERENCE))
                        .min()
                        .orElseThrow(),
                pieces.stream()
                        .mapToLong(piece -> piece.end(Side.REFERENCE))
                        .max()
                        .orElseThrow());
        boolean isReverse = pieces.getFirst().isReverse();
        found.add(new StructuralVariant(
                Kind.INVERSION,
                span.position(),
                span.referenceEnd(),
                span.offset(),
                span.queryEnd(),
                isReverse,
                false));
        Box first = new Box(
                room.offset(),
                span.offset(),
                isReverse ? room.position() : span.referenceEnd(),
                isReverse ? span.position() : room.referenceEnd());
        Box second = new Box(
                span.queryEnd(),
                room.queryEnd(),
                isReverse ? span.referenceEnd() : room.position(),
                isReverse ? room.referenceEnd() : span.position());
        if (Math.abs(first.shift() + second.shift()) >= StructuralVariant.SHORTEST) {
            Stream.of(first, second).filter(this::isUnaligned).forEach(end -> add(end, !isReverse, false));
        }
    }

    private boolean isUnaligned(Box box) {
        return inQuery.countMissing(box.offset(), box.queryEnd()) == box.queryBases()
                && inReference.countMissing(box.position(), box.referenceEnd()) == box.referenceBases()
                && query.countOthers(box.offset(), box.queryEnd())
                                + reference.countOthers(box.position(), box.referenceEnd())
                        == 0;
    }
}
