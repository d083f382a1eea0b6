package dev.tammar.mapper.internal.deplete;

import dev.tammar.align.internal.chain.SeedLookup;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.index.internal.Index;
import java.util.Arrays;

/**
 * Keeps the promise: finds the reads that share a window of some length with the host, unless it is a simple repeat.
 * One instance serves one thread.
 *
 * <p>Idea: neighbouring windows have a core in common. If the host lacks the core it lacks them all. If not, the group
 * is halved, which lengthens the cores, until a core is a whole window. No hit is located and none is passed over, so
 * a repeat of the host costs no more than other sequence.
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

    // A stack of groups: for each its read, and where its first and its last window start.
    private int[] owners = new int[2 * BATCH];
    private long[] firsts = new long[owners.length];
    private long[] lasts = new long[owners.length];
    private int groups;

    /** The read of each core in the look-up. */
    private final int[] searched = new int[BATCH];

    ExactStretches(PackedReads reads, Index index, int length) {
        this.reads = reads;
        this.length = length;
        lookup = new SeedLookup(reads.letters, index, new TextStrands(index.text()), new LongWork());
    }

    /** Has all windows within a range of a read tried, by the time that {@link #finish} returns. */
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

    /** Goes on with a group whose core the host has. */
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
