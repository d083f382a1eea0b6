package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;

/**
 * Counts the suffixes that start with each k-mer, which gives their range in the suffix array. A suffix shorter than k
 * counts as padded with A.
 */
final class KmerCounts {
    private final PackedText text;
    private final int k;

    /** For each k-mer, the number of suffixes that sort before it. The last entry is the total. */
    private final long[] starts;

    KmerCounts(PackedText text, int k, int threads) {
        this.text = text;
        this.k = k;
        starts = new long[(1 << (2 * k)) + 1];
        Parallel.forRanges(threads, text.length(), text.length() / (2L * threads) + 1, this::count);
        for (int kmer = 1; kmer < starts.length; kmer++) {
            starts[kmer] += starts[kmer - 1];
        }
    }

    long start(int kmer) {
        return starts[kmer];
    }

    long count(int kmer) {
        return starts[kmer + 1] - starts[kmer];
    }

    private void count(long from, long to) {
        int[] counts = new int[starts.length - 1];
        Breaks breaks = text.breaks();
        for (long run = breaks.runAtOrAfter(from);
                from < to;
                from = breaks.ends().get(run++)) {
            countRun(
                    from,
                    Math.min(to, breaks.starts().get(run)),
                    breaks.starts().get(run),
                    counts);
        }
        synchronized (starts) {
            for (int kmer = 0; kmer < counts.length; kmer++) {
                starts[kmer + 1] += Integer.toUnsignedLong(counts[kmer]);
            }
        }
    }

    /**
     * Counts the k-mers that start in {@code [from, to)}, a range without Ns or contig ends. It takes 16 k-mers from
     * each 32 bases that it reads.
     */
    private void countRun(long from, long to, long nextBreak, int[] counts) {
        int half = Bases.PER_WORD / 2;
        for (; from + half <= Math.min(to, nextBreak - k); from += half) {
            countHalf(text.window(from), counts);
        }
        for (; from < to; from++) {
            counts[(int) ((text.window(from) & Bases.firstBases(nextBreak - from)) >>> (Long.SIZE - 2 * k))]++;
        }
    }

    private void countHalf(long window, int[] counts) {
        int shift = Long.SIZE - 2 * k;
        for (int base = 0; base < Bases.PER_WORD / 2; base++) {
            counts[(int) (window >>> (shift - 2 * base)) & (counts.length - 1)]++;
        }
    }
}
