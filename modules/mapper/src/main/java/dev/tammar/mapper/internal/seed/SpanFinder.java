package dev.tammar.mapper.internal.seed;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.mapper.internal.settings.Parameters;

/**
 * Ends a read's span before an adapter, a run of one base or a bad tail. No adapter's sequence is known here.
 *
 * <p>The read itself is never cut: its loci are aligned past the span, so a poly-A that is in the genome still aligns.
 */
public final class SpanFinder {
    /** Half a word. */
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

    /** A fragment that is shorter than its reads starts the first and ends the second's reverse complement. Else 0. */
    private int fragmentLength(PackedQuery first, PackedQuery secondReversed) {
        int length = secondReversed.length();
        int end = length - parameters.shortestOverlap() + BLOCK;
        for (int adapter = find(first.word(0), secondReversed, 0, end);
                adapter >= 0;
                adapter = find(first.word(0), secondReversed, adapter + 1, end)) {
            if (overlaps(first, secondReversed, adapter)) {
                return isRepeat(first, length - adapter) ? 0 : length - adapter;
            }
        }
        return 0;
    }

    /** Where the first block of a word lies within a range of a read, with few mismatches; or -1. */
    private int find(long block, PackedQuery read, int from, int to) {
        for (int start = from; start + BLOCK <= to; start += BLOCK) {
            long window = read.window(start);
            for (int shift = 0; shift < BLOCK; shift++) {
                int mismatches = Long.bitCount(Bases.mismatches(block, window << (2 * shift)) >>> (2 * BLOCK));
                if (mismatches <= parameters.overlapSeedMismatches()) {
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
        return (mismatches - 1) * parameters.basesPerOverlapMismatch() < length;
    }

    /** Mates in a tandem repeat overlap too. But what follows is then more of the same, as an adapter is not. */
    private boolean isRepeat(PackedQuery first, int fragment) {
        int last = Math.min(fragment, first.length() - BLOCK);
        return last < 0 || find(first.window(last), first, 0, last + BLOCK - 1) >= 0;
    }

    /** Ends the span before a bad tail, and then before runs of one base: no signal reads as G, often after a run of A. */
    public void trimTails(Read read) {
        int start = read.spanStart();
        int end = beforeBadTail(read);
        for (int trimmed = beforeRun(read.strand(0).bases, start, end);
                trimmed < end;
                trimmed = beforeRun(read.strand(0).bases, start, end)) {
            end = trimmed;
        }
        // What is left must have room for a seed. Else the run is all that there is to go by.
        if (end - start >= parameters.seedLength()) {
            read.setSpan(start, end);
        }
    }

    /** The tail is where more than a quarter of the bases are bad. A read that is mostly so has no better part. */
    private int beforeBadTail(Read read) {
        ByteColumn qualities = read.batch().qualities();
        int end = read.spanEnd();
        if (qualities.length(read.row()) != read.length()) {
            return end;
        }
        byte[] letters = qualities.array();
        int first = qualities.start(read.row());
        int good = PHRED_OFFSET + parameters.goodQuality();
        int score = 0;
        int best = 0;
        int tail = end;
        for (int offset = end - 1; offset >= read.spanStart() && score > best - parameters.shortestTail(); offset--) {
            score += letters[first + offset] < good ? 3 : -1;
            if (score > best) {
                best = score;
                tail = offset;
            }
        }
        return end - tail < parameters.shortestTail() || 3 * (tail - read.spanStart()) < read.spanLength() ? end : tail;
    }

    /** The run is where more than three quarters of the bases are its own. */
    private int beforeRun(PackedQuery bases, int start, int end) {
        int shortest = parameters.shortestTail();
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
        for (int offset = end - 1; offset >= start && score > best - parameters.shortestTail(); offset--) {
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
