package dev.tammar.compare.internal.homology;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * A batch of the windows of 32 bases around the seeds of a text. Each window is taken on its canonical strand: the one
 * on which the seed sorts first. Callers work through a batch in short loops, so that their cache misses overlap.
 */
final class SeedWindows {
    static final int BATCH = 512;

    final long[] windows = new long[BATCH];

    /** For each window, twice the position at which its seed starts, plus 1 if the window is on the reverse strand. */
    final long[] places = new long[BATCH];

    int size;

    private final PackedText text;
    private final SpacedSeed seed;

    // The batch's bases, 32 in each word, and the reverse complement of each word.
    private final long[] forwardWords = new long[BATCH + 2];
    private final long[] reverseWords = new long[BATCH + 2];

    SeedWindows(PackedText text, SpacedSeed seed) {
        this.text = text;
        this.seed = seed;
    }

    /**
     * Fills this batch with every {@code step}th seed of {@code [start, end)}, and runs {@code work} after each
     * filling. The range must have only A, C, G and T, and {@code step} must be at most 32.
     */
    void forEachBatch(long start, long end, int step, Runnable work) {
        for (long from = start; from + seed.span() <= end; from += (long) size * step) {
            size = (int) Math.min(BATCH, (end - seed.span() - from) / step + 1);
            fill(from, step);
            work.run();
        }
    }

    private void fill(long from, int step) {
        int last = (size - 1) * step;
        int words = last / Bases.PER_WORD + 2;
        for (int word = 0; word < words; word++) {
            long start = Math.min(from - seed.flank() + (long) word * Bases.PER_WORD, text.length());
            forwardWords[word] = start < 0 ? text.window(0) >>> (-2 * start) : text.window(start);
            reverseWords[word] = Bases.reverse(~forwardWords[word]);
        }
        long mask = seed.mask();
        for (int i = 0; i < size; i++) {
            int offset = i * step;
            int word = offset >>> 5;
            int bits = 2 * offset;
            long forward = (forwardWords[word] << bits) | (forwardWords[word + 1] >>> 1 >>> ~bits);
            long reverse = (reverseWords[word] >>> bits) | (reverseWords[word + 1] << 1 << ~bits);
            // Choose the strand without a branch, which would be mispredicted for every other seed.
            long isReverse = ((reverse & mask) - (forward & mask)) >> 63;
            windows[i] = forward ^ ((forward ^ reverse) & isReverse);
            places[i] = 2 * (from + offset) - isReverse;
        }
    }
}
