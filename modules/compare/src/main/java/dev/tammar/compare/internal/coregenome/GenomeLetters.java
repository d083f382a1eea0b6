package dev.tammar.compare.internal.coregenome;

import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import java.util.List;

/**
 * A genome's own bases, and where they stand on the reference: all that {@link WordCheck} asks of it.
 *
 * <p>It is one array, which a scratch file and a part hold as it is: the numbers of runs and of blocks; the start and
 * end of each run of A, C, G and T; three values for each block; and the bases, 32 a word. Positions count from the
 * genome's first base.
 */
public record GenomeLetters(LongArray data) implements AutoCloseable {
    /** The bases of a word. An odd length has a middle, and no word is its own reverse complement. */
    static final int WORD_LENGTH = 31;

    /** A site has three words: one that ends at it, one centred on it, and one that starts at it. */
    static final int WORDS_PER_SITE = 3;

    static final long NO_WORD = -1;

    private static final int BATCH = 16 * Bases.PER_WORD;
    private static final int HEADER = 2;
    private static final int BLOCK_VALUES = 3;
    private static final long WORD_MASK = (1L << (2 * WORD_LENGTH)) - 1;

    /** A gapless stretch of an alignment. Both starts are the lowest positions on the forward strands. */
    record Block(long referenceStart, long genomeStart, long length, boolean isReverse) {
        /** The reference's lowest position opposite a range of the genome. */
        long referenceStartOf(Ranges.Range range) {
            return referenceStart + (isReverse ? genomeStart + length - range.end() : range.start() - genomeStart);
        }
    }

    /** The blocks are in the reference's order, and their positions are those of the genome's text. */
    static GenomeLetters of(ContigRange genome, List<Block> blocks) {
        long[] runs = Spans.collect(genome::forEachBaseRun);
        long words = Math.ceilDiv(genome.positions(), Bases.PER_WORD);
        // A last word of zeros lets a window start at any position.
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

    /** Takes the first {@code count} words of an array, which it may overwrite. */
    interface BatchSink {
        void accept(long[] words, int count);
    }

    /** Reports every word of the genome, each as the lesser of its two strands. */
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

    /** Writes the word that starts a window, and the 31 that the following bases make of it. */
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

    /** With no branch, as one would be guessed wrong half of the time. */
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

    /** Gives the genome's words at ascending sites of the reference. */
    final class SiteWords {
        private final long firstWord = firstWord();
        private long block = firstBlock();
        private long runStart;
        private long runEnd;
        private long position;
        private boolean isReverse;

        /** The genome must have a base opposite the site. */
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

        /** One of the site's words from left to right, as {@link #forEachWord} reports it; or {@link #NO_WORD}. */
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
