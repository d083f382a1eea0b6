package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * An {@link AlignedGenome} as it is kept beside all others: 8 bytes a range and 5 a SNP off the heap, and its letters in
 * a scratch file.
 */
public final class Variation implements AutoCloseable {
    private GenomeStats stats;
    private final Spans covered;
    private final Spans called;
    private final Spans onShortContigs;
    private final IntArray snpPositions;
    private final ByteArray snpBases;
    private final Supplier<GenomeLetters> letters;

    /** The genome stays the caller's, and the store must stay open. */
    public Variation(AlignedGenome genome, LetterStore store) {
        letters = store.add(genome.letters());
        stats = genome.stats();
        covered = new Spans(genome.covered());
        called = new Spans(genome.called());
        onShortContigs = new Spans(genome.onShortContigs());
        long[] snps = genome.snps();
        snpPositions = IntArray.allocate(snps.length);
        snpBases = ByteArray.allocate(snps.length);
        for (int i = 0; i < snps.length; i++) {
            snpPositions.set(i, snps[i] >>> 2);
            snpBases.set(i, (byte) (snps[i] & 3));
        }
    }

    /** What it was made from. The caller closes that. */
    public AlignedGenome restore() {
        long[] snps = LongStream.range(0, snpCount())
                .map(snp -> (snpPosition(snp) << 2) | snpBase(snp))
                .toArray();
        return new AlignedGenome(
                stats,
                Spans.collect(covered::forEach),
                Spans.collect(called::forEach),
                Spans.collect(onShortContigs::forEach),
                snps,
                letters());
    }

    public GenomeStats stats() {
        return stats;
    }

    public void rename(String name) {
        stats = stats.named(name);
    }

    /** With the copy of its called ranges that {@link Distances} makes. */
    public long byteSize() {
        return covered.byteSize()
                + 2 * called.byteSize()
                + onShortContigs.byteSize()
                + snpPositions.byteSize()
                + snpBases.byteSize();
    }

    Spans covered() {
        return covered;
    }

    Spans called() {
        return called;
    }

    Spans onShortContigs() {
        return onShortContigs;
    }

    /** Reads them from the scratch file. The caller closes them. */
    GenomeLetters letters() {
        return letters.get();
    }

    long snpCount() {
        return snpPositions.length();
    }

    long snpPosition(long snp) {
        return snpPositions.get(snp);
    }

    int snpBase(long snp) {
        return snpBases.get(snp);
    }

    @Override
    public void close() {
        covered.close();
        called.close();
        onShortContigs.close();
        snpPositions.close();
        snpBases.close();
    }
}
