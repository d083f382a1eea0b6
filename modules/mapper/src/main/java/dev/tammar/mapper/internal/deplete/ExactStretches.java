package dev.tammar.mapper.internal.deplete;

import dev.tammar.align.internal.chain.SeedLookup;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.index.internal.Index;
import java.util.Arrays;

/**
 * Finds every read that shares an exact window of {@code length} bases with the host, unless the window is a simple
 * repeat. This is the guarantee of {@code deplete -l}. One instance serves one thread.
 *
 * <p>Idea: a group of neighbouring windows all contain one substring, the core. If the host lacks the core, it lacks
 * every window of the group. Otherwise the group is halved, which lengthens the cores, until a core is a whole window.
 * Hits are only counted and never located, so a repeat of the host costs no more than other sequence.
 *
 * <p>Cost: one search for each 27 windows of 50 bases that the host lacks. Searches go in batches, so that their cache
 * misses overlap.
 */
final class ExactStretches {
    /** Even a genome of 4 Gbp holds only one in 35,000 strings of this length. */
    private static final int SHORTEST_CORE = 24;

    private static final int BATCH = 256;

    private final PackedReads reads;
    private final SeedLookup lookup;
    private final int length;

    // A stack of groups of windows. Each group has its read, and the starts of its first and last windows.
    private int[] owners = new int[2 * BATCH];
    private long[] firsts = new long[owners.length];
    private long[] lasts = new long[owners.length];
    private int groups;

    /** For each core in {@link #lookup}, the read that it comes from. */
    private final int[] searched = new int[BATCH];

    ExactStretches(PackedReads reads, Index index, int length) {
        this.reads = reads;
        this.length = length;
        lookup = new SeedLookup(reads.letters, index, new TextStrands(index.text()), new LongWork());
    }

    /**
     * Queues all windows within a range of a read. They have been searched by the time that {@link #finish} returns.
     */
    void add(int read, long from, long to) {
        int width = Math.max(1, length - SHORTEST_CORE + 1);
        for (long first = from; first + length <= to && !reads.isHost(read); first += width) {
            push(read, first, Math.min(first + width - 1, to - length));
            while (groups >= BATCH) {
                searchBatch();
            }
        }
    }

    void finish() {
        while (groups > 0) {
            searchBatch();
        }
    }

    private void push(int read, long first, long last) {
        if (groups == owners.length) {
            owners = Arrays.copyOf(owners, 2 * groups);
            firsts = Arrays.copyOf(firsts, 2 * groups);
            lasts = Arrays.copyOf(lasts, 2 * groups);
        }
        owners[groups] = read;
        firsts[groups] = first;
        lasts[groups++] = last;
    }

    private void searchBatch() {
        lookup.clear();
        while (groups > 0 && lookup.size() < BATCH) {
            groups--;
            int core = (int) (firsts[groups] + length - lasts[groups]);
            if (!reads.isHost(owners[groups]) && reads.letters.hasBases(lasts[groups], core)) {
                searched[lookup.size()] = owners[groups];
                lookup.add(lasts[groups], core);
            }
        }
        lookup.search();
        for (int core = 0; core < lookup.size(); core++) {
            if (lookup.count(core) > 0) {
                long last = lookup.start(core);
                narrow(searched[core], last + lookup.length(core) - length, last);
            }
        }
    }

    /**
     * Handles a group whose core is in the host: a single window marks its read as the host's, and a larger group is
     * halved.
     */
    private void narrow(int read, long first, long last) {
        long from = first;
        while (from <= last && isExempt(from)) {
            from++;
        }
        if (from == first && first == last) {
            reads.markAsHost(read);
        } else if (from <= last) {
            long middle = (from + last) / 2;
            push(read, from, middle);
            if (middle < last) {
                push(read, middle + 1, last);
            }
        }
    }

    private boolean isExempt(long window) {
        return !reads.letters.hasBases(window, length) || SimpleStretches.isSimple(reads.letters, window, length);
    }
}
