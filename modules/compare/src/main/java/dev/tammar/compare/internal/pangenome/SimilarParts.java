package dev.tammar.compare.internal.pangenome;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.Homology;
import dev.tammar.compare.internal.homology.Piece;
import dev.tammar.core.internal.batch.Cigar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts out of an alignment the stretches in which the two sequences are different alleles.
 *
 * <p>Idea: the identity of a long alignment hides a diverged gene within it. So every window of a segment's minimum
 * length must reach the minimum identity. In a window that does not, the columns from its first difference to its last
 * are cut out.
 */
final class SimilarParts {
    /** A gap counts as at most this many differences in a window, because it is one event however long it is. */
    private static final int MOST_DIFFERENCES_OF_GAP = 5;

    private SimilarParts() {}

    /**
     * Returns the pieces of an alignment that remain after its diverged stretches are cut out. They may be of any
     * length.
     */
    static List<Piece> of(Homology homology, SegmentRules rules) {
        int columns = (int) homology.alignment().columns();
        if (columns < rules.minLength()) {
            return homology.alignment().identity() >= rules.minIdentity()
                    ? List.of(homology.betweenColumns(0, columns))
                    : List.of();
        }
        Ranges widened = new Ranges();
        for (Range diverged : divergedColumns(homology.alignment(), rules)) {
            Range cut = rules.widened(diverged, new Range(0, columns));
            widened.add(cut.start(), cut.end());
        }
        return widened.missingFrom(0, columns).stream()
                .map(kept -> homology.betweenColumns((int) kept.start(), (int) kept.end()))
                .toList();
    }

    private static List<Range> divergedColumns(PairwiseAlignment alignment, SegmentRules rules) {
        int[] differences = differingColumns(alignment);
        int allowed = (int) Math.floor((1 - rules.minIdentity()) * rules.minLength() + 1e-9);
        List<Range> diverged = new ArrayList<>();
        for (int first = 0; first + allowed < differences.length; first++) {
            int last = differences[first + allowed];
            if (last - differences[first] < rules.minLength()) {
                boolean overlaps = !diverged.isEmpty() && diverged.getLast().end() > differences[first];
                diverged.add(new Range(overlaps ? diverged.removeLast().start() : differences[first], last + 1L));
            }
        }
        return diverged;
    }

    private static int[] differingColumns(PairwiseAlignment alignment) {
        int[] columns = new int[(int) alignment.differences()];
        int count = 0;
        int column = 0;
        for (EditCursor at = alignment.cursor(); at.next(); column += at.length()) {
            int counted = Cigar.isGap(at.element()) ? Math.min(at.length(), MOST_DIFFERENCES_OF_GAP) : at.length();
            for (int i = 0; at.operation() != Cigar.EQUAL && i < counted; i++) {
                columns[count++] = column + i;
            }
        }
        return Arrays.copyOf(columns, count);
    }
}
