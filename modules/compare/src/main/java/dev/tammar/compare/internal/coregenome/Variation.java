package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * The compact form in which an {@link AlignedGenome} is kept while all genomes are compared. A range takes 8 bytes and
 * a SNP 5, off the heap, and the sequence is in a scratch file.
 */
public final class Variation implements AutoCloseable {
    private GenomeStats stats;
    private final Spans covered;
    private final Spans called;
    private final Spans onShortContigs;
    private final IntArray snpPositions;
    private final ByteArray snpBases;
    private final Supplier<GenomeLetters> letters;

    /** Copies {@code genome}, which the caller still owns. {@code store} must stay open while this object is used. */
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

    /** Rebuilds the {@link AlignedGenome} that this was made from. The caller closes it. */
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

    /** Returns the memory used, including the copy of the called ranges that {@link Distances} will make. */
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

    /** Reads the genome's sequence from the scratch file. The caller closes it. */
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
