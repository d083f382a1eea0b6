package dev.tammar.mapper.internal.seed;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;

/**
 * Ends a read's span before an adapter, a run of one base or a bad tail. No adapter's sequence is known here.
 *
 * <p>The read itself is never cut: its loci are aligned past the span, so a poly-A that is in the genome still aligns.
 */
public final class SpanFinder {
    /** The number of bases that are compared to find where mates may overlap. */
    private static final int BLOCK = 16;

    private static final int PHRED_OFFSET = '!';

    private final Parameters parameters;

    public SpanFinder(Parameters parameters) {
        this.parameters = parameters;
    }

    /** Ends both mates' spans with their fragment, if they read through it. */
    public void trimAdapters(Read first, Read second) {
        int fragment = fragmentLength(first.strand(0).bases, second.strand(1).bases);
        if (fragment > 0) {
            first.setSpan(0, Math.min(fragment, first.length()));
            second.setSpan(0, Math.min(fragment, second.length()));
        }
    }

    /**
     * Returns the length of a fragment that is shorter than its reads, or else 0. Such a fragment is the start of the first
     * mate, and the end of the second mate's reverse complement.
     */
    private int fragmentLength(PackedQuery first, PackedQuery secondReversed) {
        int length = secondReversed.length();
        int end = length - parameters.get(Threshold.SHORTEST_OVERLAP) + BLOCK;
        for (int adapter = find(first.word(0), secondReversed, 0, end);
                adapter >= 0;
                adapter = find(first.word(0), secondReversed, adapter + 1, end)) {
            if (overlaps(first, secondReversed, adapter)) {
                return isRepeat(first, length - adapter) ? 0 : length - adapter;
            }
        }
        return 0;
    }

    /** Returns the first offset in a range of a read where a block of 16 bases fits with few mismatches, or -1. */
    private int find(long block, PackedQuery read, int from, int to) {
        for (int start = from; start + BLOCK <= to; start += BLOCK) {
            long window = read.window(start);
            for (int shift = 0; shift < BLOCK; shift++) {
                int mismatches = Long.bitCount(Bases.mismatches(block, window << (2 * shift)) >>> (2 * BLOCK));
                if (mismatches <= parameters.get(Threshold.OVERLAP_SEED_MISMATCHES)) {
                    return start + shift + BLOCK <= to ? start + shift : -1;
                }
            }
        }
        return -1;
    }

    private boolean overlaps(PackedQuery first, PackedQuery secondReversed, int adapter) {
        int length = Math.min(first.length(), secondReversed.length() - adapter);
        int mismatches = 0;
        for (int offset = 0; offset < length; offset += Bases.PER_WORD) {
            long marks = Bases.mismatches(first.window(offset), secondReversed.window(adapter + offset));
            mismatches += Long.bitCount(marks & Bases.firstBases((long) length - offset));
        }
        return (mismatches - 1) * parameters.get(Threshold.BASES_PER_OVERLAP_MISMATCH) < length;
    }

    /**
     * Whether the mates overlap only because of a tandem repeat. The bases after the overlap then recur within it,
     * unlike an adapter.
     */
    private boolean isRepeat(PackedQuery first, int fragment) {
        int last = Math.min(fragment, first.length() - BLOCK);
        return last < 0 || find(first.window(last), first, 0, last + BLOCK - 1) >= 0;
    }

    /** Ends the span before a low-quality tail, and before homopolymer tails such as poly-G, which often follows poly-A. */
    public void trimTails(Read read) {
        int start = read.spanStart();
        int end = beforeBadTail(read);
        for (int trimmed = beforeRun(read.strand(0).bases, start, end);
                trimmed < end;
                trimmed = beforeRun(read.strand(0).bases, start, end)) {
            end = trimmed;
        }
        // If no seed fits in what is left, only the tail can place the read, so the tail is kept.
        if (end - start >= parameters.seedLength()) {
            read.setSpan(start, end);
        }
    }

    /** Returns where the tail starts in which over a quarter of the bases are bad. A mostly bad read is kept whole. */
    private int beforeBadTail(Read read) {
        ByteColumn qualities = read.batch().qualities();
        int end = read.spanEnd();
        if (qualities.length(read.row()) != read.length()) {
            return end;
        }
        byte[] letters = qualities.array();
        int first = qualities.start(read.row());
        int good = PHRED_OFFSET + parameters.get(Threshold.GOOD_QUALITY);
        int score = 0;
        int best = 0;
        int tail = end;
        for (int offset = end - 1;
                offset >= read.spanStart() && score > best - parameters.get(Threshold.SHORTEST_TAIL);
                offset--) {
            score += letters[first + offset] < good ? 3 : -1;
            if (score > best) {
                best = score;
                tail = offset;
            }
        }
        return end - tail < parameters.get(Threshold.SHORTEST_TAIL) || 3 * (tail - read.spanStart()) < read.spanLength()
                ? end
                : tail;
    }

    /** Returns where the tail starts in which over three quarters of the bases are one letter, or else {@code end}. */
    private int beforeRun(PackedQuery bases, int start, int end) {
        int shortest = parameters.get(Threshold.SHORTEST_TAIL);
        if (end - start < shortest) {
            return end;
        }
        long last = bases.window(end - shortest);
        for (int code = 0; code < Bases.OTHER; code++) {
            long others = Bases.mismatches(last, code * Bases.LOW_BITS) & Bases.firstBases(shortest);
            if (4 * Long.bitCount(others) <= shortest) {
                int runStart = runStart(bases, code, start, end);
                return end - runStart < shortest ? end : runStart;
            }
        }
        return end;
    }

    private int runStart(PackedQuery bases, int code, int start, int end) {
        int score = 0;
        int best = 0;
        int runStart = end;
        for (int offset = end - 1;
                offset >= start && score > best - parameters.get(Threshold.SHORTEST_TAIL);
                offset--) {
            // Other letters are stored as A, so a run of N counts too.
            score += (bases.code(offset) & 3) == code ? 1 : -3;
            if (score > best) {
                best = score;
                runStart = offset;
            }
        }
        return runStart;
    }
}
