package dev.tammar.compare.internal.coregenome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Differences;
import dev.tammar.compare.internal.genome.HomologousPieces;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.LongStream;

/**
 * All that is kept of a genome's alignments: where it has a base for the reference's, and where that is another one.
 * Positions are the reference's, ascending. It takes 8 bytes a range and 5 a SNP.
 */
public final class Variation implements AutoCloseable {
    private final GenomeStats stats;
    private final IntArray covered;
    private final IntArray snpPositions;
    private final ByteArray snpBases;

    /** Takes the start and the end of each covered range, and each SNP's position above the two bits of its base. */
    public Variation(GenomeStats stats, long[] ranges, long[] snps) {
        this.stats = stats;
        covered = IntArray.allocate(ranges.length);
        snpPositions = IntArray.allocate(snps.length);
        snpBases = ByteArray.allocate(snps.length);
        for (int i = 0; i < ranges.length; i++) {
            covered.set(i, ranges[i]);
        }
        for (int i = 0; i < snps.length; i++) {
            snpPositions.set(i, snps[i] >>> 2);
            snpBases.set(i, (byte) (snps[i] & 3));
        }
    }

    /** The reference's own: it covers each of its bases, and has no SNP. */
    public static Variation ofReference(String name, PackedText reference) {
        LongStream.Builder ranges = LongStream.builder();
        ContigRange whole = ContigRange.whole(reference);
        whole.forEachBaseRun((start, end) -> ranges.add(start).add(end));
        long bases = reference.countBases();
        int contigs = reference.contigs().count();
        GenomeStats stats = new GenomeStats(name, contigs, reference.length() - contigs, bases, bases, bases, bases);
        return new Variation(stats, ranges.build().toArray(), new long[0]);
    }

    /** Of a genome's one-to-one alignments, in the reference's order. */
    public static Variation of(
            String name, ContigRange genome, List<PairwiseAlignment> oneToOne, PackedText reference) {
        Collector collector = new Collector(reference);
        oneToOne.forEach(alignment -> collector.add(alignment, genome.text()));
        long[] bases = {0};
        genome.forEachBaseRun((start, end) -> bases[0] += end - start);
        long[] snps = collector.snps.build().toArray();
        int contigs = genome.endContig() - genome.firstContig();
        long paired = collector.paired;
        GenomeStats stats = new GenomeStats(
                name,
                contigs,
                genome.positions() - contigs,
                bases[0],
                paired,
                paired - snps.length,
                paired + collector.gapBases);
        return new Variation(stats, collector.ranges.build().toArray(), snps);
    }

    /** Cuts the homologous pieces of alignments where the genome lacks a base, or either has another letter. */
    private static final class Collector implements Differences.Sink {
        private final PackedText reference;
        private final ArrayDeque<Ranges.Range> pieces = new ArrayDeque<>();
        final LongStream.Builder ranges = LongStream.builder();
        final LongStream.Builder snps = LongStream.builder();
        long paired;
        long gapBases;

        /** All before this position is done. */
        private long done;

        Collector(PackedText reference) {
            this.reference = reference;
        }

        void add(PairwiseAlignment alignment, PackedText genome) {
            HomologousPieces.forEach(alignment, (start, end) -> pieces.add(new Ranges.Range(start, end)));
            Differences.list(alignment, genome, this);
            isInPiece(alignment.end(Side.REFERENCE));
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

        /** First ends the pieces that lie before the position. */
        private boolean isInPiece(long position) {
            for (; !pieces.isEmpty() && pieces.getFirst().end() <= position; pieces.removeFirst()) {
                coverUpTo(pieces.getFirst().end(), 0);
            }
            return !pieces.isEmpty() && pieces.getFirst().start() <= position;
        }

        /** Adds the first piece's range up to a position, and passes over so many more. */
        private void coverUpTo(long position, int skipped) {
            long start = Math.max(done, pieces.getFirst().start());
            if (start < position) {
                ranges.add(start).add(position);
                paired += position - start;
            }
            done = position + skipped;
        }
    }

    public GenomeStats stats() {
        return stats;
    }

    public long byteSize() {
        return covered.byteSize() + snpPositions.byteSize() + snpBases.byteSize();
    }

    /** Reports the ranges where it has a base. */
    public void forEachCovered(BitArray.RunSink sink) {
        for (long i = 0; i < covered.length(); i += 2) {
            sink.accept(covered.get(i), covered.get(i + 1));
        }
    }

    /** Reports the ranges between those, up to the reference's length. */
    void forEachGap(long length, BitArray.RunSink sink) {
        for (long i = 0; i <= covered.length(); i += 2) {
            long start = i == 0 ? 0 : covered.get(i - 1);
            long end = i == covered.length() ? length : covered.get(i);
            if (start < end) {
                sink.accept(start, end);
            }
        }
    }

    /** How many positions of a range it has a base for. */
    long coveredIn(long start, long end) {
        long count = 0;
        for (long i = covered.firstAbove(start, 0, covered.length()) & ~1L;
                i < covered.length() && covered.get(i) < end;
                i += 2) {
            count += Math.min(end, covered.get(i + 1)) - Math.max(start, covered.get(i));
        }
        return count;
    }

    public long snpCount() {
        return snpPositions.length();
    }

    public long snpPosition(long snp) {
        return snpPositions.get(snp);
    }

    public int snpBase(long snp) {
        return snpBases.get(snp);
    }

    @Override
    public void close() {
        covered.close();
        snpPositions.close();
        snpBases.close();
    }
}
