package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;
import org.jspecify.annotations.Nullable;

/**
 * Sorts many small groups of tied {@link Entries} at once, as related genomes have millions of such groups. One
 * instance serves one thread.
 *
 * <p>Idea: a suffix's place in its group is the number of members that sort before it. So every pair of members is
 * compared, and no comparison waits for another. All pairs advance 32 bases in each round, until they differ or the
 * ranks of the difference cover sample decide. The loops have no branches to mispredict, and their cache misses
 * overlap.
 *
 * <p>While the sample itself is being sorted, suffixes that agree in their first period + 1 bases stay adjacent, in no
 * particular order.
 */
final class SmallTies {
    static final int LARGEST_GROUP = 8;

    private static final int MOST_PAIRS = 512;
    private static final int MEMBER_BITS = 16;

    /** Pairs of suffixes that are not yet ordered. */
    private static final class Pairs {
        // The text positions at which the comparison of each pair continues.
        final long[] firsts = new long[MOST_PAIRS + 1];
        final long[] seconds = new long[MOST_PAIRS + 1];

        /**
         * Each pair's two indexes in {@code waiting}: the first suffix's in the high 16 bits, the second's in the low
         * 16.
         */
        final int[] members = new int[MOST_PAIRS + 1];

        int size;

        /** Writes a pair at {@code index}. The loops write every pair, and count only those that they keep. */
        void set(int index, long first, long second, int both) {
            firsts[index] = first;
            seconds[index] = second;
            members[index] = both;
        }
    }

    private final PackedText text;
    private final DifferenceCover cover;
    private final @Nullable RankedSample sample;
    private final long[] entries;

    // For each member of a waiting group: its entry, and the index in entries where it goes, as far as is known.
    private final long[] waiting = new long[2 * MOST_PAIRS];
    private final int[] places = new int[2 * MOST_PAIRS];
    private int memberCount;

    /** The pairs whose next bases are to be compared. */
    private final Pairs byBases = new Pairs();

    /** For each pair in {@link #byBases}, the bases still to compare before the sample's ranks can decide. */
    private final int[] basesLeft = new int[MOST_PAIRS + 1];

    private final Pairs byRanks = new Pairs();
    private final long[] firstWords = new long[MOST_PAIRS];
    private final long[] secondWords = new long[MOST_PAIRS];

    SmallTies(SuffixOrder order, long[] entries) {
        text = order.text();
        cover = order.cover();
        sample = order.sample();
        this.entries = entries;
    }

    /**
     * Takes the group {@code [from, to)}, whose suffixes agree in their first {@code depth} bases, to be sorted by the
     * time {@link #finish} returns. Returns false, and leaves the group alone, if a suffix ends too soon.
     */
    boolean add(int from, int to, int depth) {
        for (int i = from; i < to; i++) {
            if (endsSoon(Entries.position(entries[i]), Math.max(depth, cover.period() + 1))) {
                return false;
            }
        }
        if (byBases.size + (to - from) * (to - from - 1) / 2 > MOST_PAIRS) {
            finish();
        }
        int firstMember = memberCount;
        for (int i = from; i < to; i++) {
            for (int earlier = firstMember; earlier < memberCount; earlier++) {
                addPair(earlier, Entries.position(entries[i]), depth);
            }
            waiting[memberCount] = entries[i];
            places[memberCount++] = from;
        }
        return true;
    }

    /**
     * Whether the suffix is shorter than 32 + {@code bases}. It checks in two steps, as only short ranges are quick to
     * check.
     */
    private boolean endsSoon(long position, int bases) {
        return text.suffixLength(position, Bases.PER_WORD) < Bases.PER_WORD
                || text.suffixLength(position + Bases.PER_WORD, bases) < bases;
    }

    private void addPair(int earlier, long second, int depth) {
        long first = Entries.position(waiting[earlier]);
        basesLeft[byBases.size] = (sample == null ? cover.period() + 1 : cover.shift(first, second)) - depth;
        byBases.set(byBases.size++, first + depth, second + depth, (earlier << MEMBER_BITS) | memberCount);
    }

    /** Sorts all the groups that have been added since the last call. */
    void finish() {
        while (byBases.size > 0) {
            text.windows(byBases.firsts, byBases.size, firstWords);
            text.windows(byBases.seconds, byBases.size, secondWords);
            compareWords();
        }
        if (sample != null) {
            toRanks(byRanks.firsts, byRanks.size, sample.ranks());
            toRanks(byRanks.seconds, byRanks.size, sample.ranks());
        }
        compareRanks();
        for (int member = 0; member < memberCount; member++) {
            entries[places[member]] = waiting[member];
        }
        memberCount = 0;
    }

    private void compareWords() {
        int kept = 0;
        int ranked = byRanks.size;
        for (int i = 0; i < byBases.size; i++) {
            int equalBits = Long.numberOfLeadingZeros(firstWords[i] ^ secondWords[i]);
            int isEqual = equalBits >>> 6;
            int both = byBases.members[i];
            places[later(both, firstWords[i] << equalBits)] += 1 - isEqual;
            long first = byBases.firsts[i];
            long second = byBases.seconds[i];
            int left = basesLeft[i];
            int goesOn = isEqual & ((Bases.PER_WORD - left) >>> 31);
            byRanks.set(ranked, first + left, second + left, both);
            ranked += isEqual - goesOn;
            byBases.set(kept, first + Bases.PER_WORD, second + Bases.PER_WORD, both);
            basesLeft[kept] = left - Bases.PER_WORD;
            kept += goesOn;
        }
        byBases.size = kept;
        byRanks.size = ranked;
    }

    /**
     * Replaces sampled positions by their ranks. The ranks are read in a loop of their own, so that cache misses
     * overlap.
     */
    private void toRanks(long[] positions, int count, IntArray ranks) {
        for (int i = 0; i < count; i++) {
            positions[i] = cover.sampleIndex(positions[i]);
        }
        for (int i = 0; i < count; i++) {
            positions[i] = ranks.get(positions[i]);
        }
    }

    /** Orders the pairs by their ranks, or by their positions if the sample has no ranks yet. */
    private void compareRanks() {
        for (int i = 0; i < byRanks.size; i++) {
            places[later(byRanks.members[i], byRanks.seconds[i] - byRanks.firsts[i])]++;
        }
        byRanks.size = 0;
    }

    /** Returns the first member packed in {@code both} if {@code sign} is negative, and otherwise the second. */
    private static int later(int both, long sign) {
        return (both >>> (MEMBER_BITS * (int) (sign >>> 63))) & ((1 << MEMBER_BITS) - 1);
    }
}
