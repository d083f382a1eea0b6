package dev.tammar.compare.internal.coregenome;

import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import java.util.List;

/**
 * A genome's sequence and its alignment blocks, from which {@link WordCheck} reads the 31-mers around each SNP site.
 *
 * <p>All is in one array, which is written unchanged to scratch and part files. In order, it holds the numbers of runs
 * and of blocks; the start and end of each run of A, C, G and T; three values for each block; and the bases, 32 in each
 * long. Positions count from the genome's first base.
 */
public record GenomeLetters(LongArray data) implements AutoCloseable {
    /**
     * The length of the k-mers, here called words. An odd k-mer has a middle base and is never its own reverse
     * complement.
     */
    static final int WORD_LENGTH = 31;

    /** Three 31-mers are taken at each SNP site: one that ends at it, one centred on it, and one that starts at it. */
    static final int WORDS_PER_SITE = 3;

    static final long NO_WORD = -1;

    private static final int BATCH = 16 * Bases.PER_WORD;
    private static final int HEADER = 2;
    private static final int BLOCK_VALUES = 3;
    private static final long WORD_MASK = (1L << (2 * WORD_LENGTH)) - 1;

    /** A gapless block of an alignment. Both starts are the block's lowest positions on the forward strands. */
    record Block(long referenceStart, long genomeStart, long length, boolean isReverse) {
        /**
         * Returns the lowest reference position that is aligned to {@code range}, a range of the genome within this
         * block.
         */
        long referenceStartOf(Ranges.Range range) {
            return referenceStart + (isReverse ? genomeStart + length - range.end() : range.start() - genomeStart);
        }
    }

    /**
     * Packs a genome and its blocks. The blocks must be in reference order, with {@code genomeStart} a position in the
     * genome's text.
     */
    static GenomeLetters of(ContigRange genome, List<Block> blocks) {
        long[] runs = Spans.collect(genome::forEachBaseRun);
        long words = Math.ceilDiv(genome.positions(), Bases.PER_WORD);
        // An extra word of zeros at the end lets 32 bases be read from any position.
        LongArray data = LongArray.allocate(HEADER + runs.length + (long) BLOCK_VALUES * blocks.size() + words + 1);
        long next = 0;
        data.set(next++, runs.length / 2);
        data.set(next++, blocks.size());
        for (long bound : runs) {
            data.set(next++, bound - genome.start());
        }
        for (Block block : blocks) {
            data.set(next++, block.referenceStart);
            data.set(next++, block.genomeStart - genome.start());
            data.set(next++, block.isReverse ? -block.length : block.length);
        }
        for (long word = 0; word < words; word++) {
            long start = word * Bases.PER_WORD;
            data.set(
                    next++,
                    genome.text().window(genome.start() + start) & Bases.firstBases(genome.positions() - start));
        }
        return new GenomeLetters(data);
    }

    /** Receives a batch of k-mers in the first {@code count} elements of {@code words}, and may overwrite them. */
    interface BatchSink {
        void accept(long[] words, int count);
    }

    /** Passes every canonical 31-mer of the genome (the lesser of its two strands) to {@code sink}, in batches. */
    void forEachWord(BatchSink sink) {
        long firstWord = firstWord();
        long[] words = new long[BATCH];
        for (long run = HEADER; run < firstBlock(); run += 2) {
            long end = data.get(run + 1) - WORD_LENGTH + 1;
            for (long start = data.get(run); start < end; start += BATCH) {
                int count = (int) Math.min(BATCH, end - start);
                for (int done = 0; done < count; done += Bases.PER_WORD) {
                    roll(window(firstWord, start + done), window(firstWord, start + done + WORD_LENGTH), words, done);
                }
                sink.accept(words, count);
            }
        }
    }

    /**
     * Writes 32 consecutive canonical 31-mers to {@code words}. The first starts {@code window}, and {@code following}
     * has the bases after it.
     */
    private static void roll(long window, long following, long[] words, int offset) {
        long forward = window >>> 2;
        long reverse = ~Bases.reverse(window) & WORD_MASK;
        long bases = following;
        for (int i = 0; i < Bases.PER_WORD; i++, bases <<= 2) {
            words[offset + i] = lesser(forward, reverse);
            forward = ((forward << 2) | (bases >>> 62)) & WORD_MASK;
            reverse = (reverse >>> 2) | ((~bases >>> 62) << (2 * WORD_LENGTH - 2));
        }
    }

    /** Returns the smaller value without a branch, which would be mispredicted half of the time. */
    private static long lesser(long first, long second) {
        return second + ((first - second) & ((first - second) >> 63));
    }

    private long window(long firstWord, long position) {
        long index = firstWord + (position >>> 5);
        return Bases.join(data.get(index), data.get(index + 1), (int) position);
    }

    SiteWords siteWords() {
        return new SiteWords();
    }

    /** A cursor that reads the genome's 31-mers around SNP sites. The sites must be visited in reference order. */
    final class SiteWords {
        private final long firstWord = firstWord();
        private long block = firstBlock();
        private long runStart;
        private long runEnd;
        private long position;
        private boolean isReverse;

        /** Moves to the reference position {@code site}, which must be aligned to a base of the genome. */
        void moveTo(long site) {
            while (data.get(block) + Math.abs(data.get(block + 2)) <= site) {
                block += BLOCK_VALUES;
            }
            long offset = site - data.get(block);
            long length = data.get(block + 2);
            isReverse = length < 0;
            position = data.get(block + 1) + (isReverse ? -length - 1 - offset : offset);
            if (position < runStart || position >= runEnd) {
                findRun();
            }
        }

        private void findRun() {
            long low = 0;
            for (long high = data.get(0) - 1; low < high; ) {
                long middle = (low + high) >>> 1;
                if (data.get(HEADER + 2 * middle + 1) > position) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            runStart = data.get(HEADER + 2 * low);
            runEnd = data.get(HEADER + 2 * low + 1);
        }

        /**
         * Returns the site's left (0), central (1) or right (2) canonical 31-mer, or {@link #NO_WORD} if it hits an N
         * or a contig's end.
         */
        long word(int which) {
            long start = position - (long) (isReverse ? which : WORDS_PER_SITE - 1 - which) * (WORD_LENGTH / 2);
            if (start < runStart || start + WORD_LENGTH > runEnd) {
                return NO_WORD;
            }
            long window = window(firstWord, start);
            return lesser(window >>> 2, ~Bases.reverse(window) & WORD_MASK);
        }
    }

    private long firstBlock() {
        return HEADER + 2 * data.get(0);
    }

    private long firstWord() {
        return firstBlock() + BLOCK_VALUES * data.get(1);
    }

    @Override
    public void close() {
        data.close();
    }
}
