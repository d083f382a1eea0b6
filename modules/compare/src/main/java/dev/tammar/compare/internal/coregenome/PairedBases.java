package dev.tammar.compare.internal.coregenome;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Differences;
import dev.tammar.compare.internal.genome.HomologousPieces;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Collects the covered ranges, SNPs and gapless blocks of a genome's one-to-one alignments. Only
 * {@link HomologousPieces} count as covered, minus deletions and positions at which either genome has an N.
 */
final class PairedBases implements Differences.Sink {
    private final PackedText reference;
    private final ArrayDeque<Ranges.Range> pieces = new ArrayDeque<>();
    final LongStream.Builder ranges = LongStream.builder();
    final LongStream.Builder snps = LongStream.builder();
    final List<GenomeLetters.Block> blocks = new ArrayList<>();
    long paired;
    long gapBases;

    /** The reference position up to which covered ranges have been recorded. */
    private long recordedUpTo;

    PairedBases(PackedText reference) {
        this.reference = reference;
    }

    void add(PairwiseAlignment alignment, PackedText genome) {
        HomologousPieces.forEach(alignment, (start, end) -> pieces.add(new Ranges.Range(start, end)));
        Differences.list(alignment, genome, this);
        isInPiece(alignment.end(Side.REFERENCE));
        addBlocks(alignment);
    }

    private void addBlocks(PairwiseAlignment alignment) {
        long start = alignment.start(Side.REFERENCE);
        long lowest = Long.MAX_VALUE;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            if (Cigar.isGap(at.element())) {
                addBlock(start, at.start(Side.REFERENCE), lowest, alignment.isReverse());
                start = at.end(Side.REFERENCE);
                lowest = Long.MAX_VALUE;
            } else {
                lowest = Math.min(lowest, at.start(Side.QUERY));
            }
        }
        addBlock(start, alignment.end(Side.REFERENCE), lowest, alignment.isReverse());
    }

    private void addBlock(long start, long end, long genomeStart, boolean isReverse) {
        if (start < end) {
            blocks.add(new GenomeLetters.Block(start, genomeStart, end - start, isReverse));
        }
    }

    @Override
    public void substitution(long position, byte letter) {
        if (!isInPiece(position)) {
            return;
        }
        if (Bases.code(letter) == Bases.OTHER || !reference.isBase(position)) {
            coverUpTo(position, 1);
        } else {
            snps.add((position << 2) | Bases.code(letter));
        }
    }

    @Override
    public void insertion(long position, byte[] letters) {
        gapBases += isInPiece(position) && isInPiece(position - 1) ? letters.length : 0;
    }

    @Override
    public void deletion(long position, int length) {
        if (isInPiece(position)) {
            gapBases += length;
            coverUpTo(position, length);
        }
    }

    /**
     * Records as covered the well-aligned ranges ({@link HomologousPieces}) that end before {@code position}. Returns
     * whether {@code position} is inside the next one.
     */
    private boolean isInPiece(long position) {
        for (; !pieces.isEmpty() && pieces.getFirst().end() <= position; pieces.removeFirst()) {
            coverUpTo(pieces.getFirst().end(), 0);
        }
        return !pieces.isEmpty() && pieces.getFirst().start() <= position;
    }

    /**
     * Records the current piece as covered up to {@code position}, and then skips {@code skipped} uncovered positions.
     */
    private void coverUpTo(long position, int skipped) {
        long start = Math.max(recordedUpTo, pieces.getFirst().start());
        if (start < position) {
            ranges.add(start).add(position);
            paired += position - start;
        }
        recordedUpTo = position + skipped;
    }
}
