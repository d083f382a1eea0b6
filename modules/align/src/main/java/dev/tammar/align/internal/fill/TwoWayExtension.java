package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.batch.Cigar;

/** Extends an alignment in both directions from a point between two bases. One instance serves one thread. */
public final class TwoWayExtension {
    private final DoubleStrand query;
    private final DoubleStrand reference;
    private final Scoring scoring;
    private final LongAligner aligner;
    private final CigarList leftward = new CigarList();
    private final CigarList edits = new CigarList();

    /** Creates an extension. {@code aligner} must have been made for the same two sequences and the same scores. */
    public TwoWayExtension(DoubleStrand query, DoubleStrand reference, Scoring scoring, LongAligner aligner) {
        this.query = query;
        this.reference = reference;
        this.scoring = scoring;
        this.aligner = aligner;
    }

    /**
     * Returns the best alignment that passes through query {@code offset} and reference {@code position}, and stays
     * within {@code bounds}.
     *
     * @param credit the score that already supports this point, as in {@link LongAligner#extend}
     */
    public PairwiseAlignment through(long offset, long position, Box bounds, long credit) {
        Box before = new Box(bounds.offset(), offset, bounds.position(), position);
        Box after = new Box(offset, bounds.queryEnd(), position, bounds.referenceEnd());
        leftward.clear();
        long score = aligner.extend(before.mirrored(query, reference), credit, leftward);
        edits.clear();
        edits.addReversed(leftward);
        long queryStart = offset;
        long referenceStart = position;
        for (int i = 0; i < edits.size(); i++) {
            queryStart -= Cigar.queryBases(edits.get(i));
            referenceStart -= Cigar.referenceBases(edits.get(i));
        }
        aligner.extend(after, score, edits);
        return new PairwiseAlignment(referenceStart, queryStart, false, edits.copy(0, edits.size()), scoring);
    }
}
