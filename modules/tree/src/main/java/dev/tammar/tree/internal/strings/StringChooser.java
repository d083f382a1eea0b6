package dev.tammar.tree.internal.strings;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.sort.PairSorter;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.tree.internal.Strands;
import dev.tammar.tree.internal.Texts;
import dev.tammar.tree.internal.match.MatchScanner;
import dev.tammar.tree.internal.match.Wanted;

/**
 * Turns a {@link Profile} into {@link CommonStrings}.
 *
 * <p>Idea: a range of the profile extends in no direction where it lies, but its string may elsewhere. Ranges with one
 * string, or its reverse complement, have the same suffix intervals. The string is maximal if there are as many such
 * ranges as it has occurrences.
 */
final class StringChooser implements AutoCloseable {
    private final Index index;
    private final Profile profile;
    private final Workspace workspace;
    /** For each range, the interval of its reverse complement, which is mostly empty. */
    private final LongArray opposites;

    private final LongArray intervals;

    StringChooser(Index index, Profile profile, Workspace workspace) {
        this.index = index;
        this.profile = profile;
        this.workspace = workspace;
        opposites = LongArray.allocate(profile.size());
        intervals = LongArray.allocate(profile.size());
    }

    /** Looks for the reverse complements of the ranges in some of the pivot's contigs. */
    void findOpposites(Strands batch, MatchScanner scanner) {
        // On a reverse strand the matches descend through the pivot, so each takes up where the last one stopped.
        long[] strandAndRange = {-1, 0};
        scanner.scan(batch.text(), Wanted.LONGEST, (start, position, length) -> {
            int strand = batch.strandAt(start);
            if (batch.isReverse(strand)) {
                long from = batch.sourceStart(strand, start, length);
                long range = strandAndRange[0] == strand ? strandAndRange[1] : lastEndingBy(from + length);
                for (; range >= 0 && profile.start(range) >= from; range--) {
                    if (profile.end(range) <= from + length) {
                        long place = position + from + length - profile.end(range);
                        opposites.set(range, Texts.intervalAt(index, place, length(range)));
                    }
                }
                strandAndRange[0] = strand;
                strandAndRange[1] = range;
            }
        });
    }

    private long lastEndingBy(long end) {
        long from = -1;
        long to = profile.size() - 1;
        while (from < to) {
            long middle = (from + to + 1) >> 1;
            if (profile.end(middle) <= end) {
                from = middle;
            } else {
                to = middle - 1;
            }
        }
        return from;
    }

    private long length(long range) {
        return profile.end(range) - profile.start(range);
    }

    CommonStrings choose() {
        try (IntArray leaders = IntArray.allocate(profile.size());
                IntArray counts = IntArray.allocate(profile.size())) {
            group(leaders, counts);
            CommonStrings strings = new CommonStrings();
            try (IntArray numbers = IntArray.allocate(profile.size())) {
                for (long range = 0; range < profile.size(); range++) {
                    long leader = leaders.get(range);
                    long own = intervals.get(range);
                    boolean palindrome = own == opposites.get(range);
                    if (counts.get(leader)
                            == Interval.size(own) + (palindrome ? 0 : Interval.size(opposites.get(range)))) {
                        numbers.set(range, strings.size());
                        int flags = (own == intervals.get(leader) ? 0 : CommonStrings.REVERSE)
                                | (palindrome ? CommonStrings.SELF_COMPLEMENTARY : 0);
                        strings.add(profile.start(range), profile.end(range), numbers.get(leader), flags);
                    }
                }
            }
            return strings;
        }
    }

    /** Gives each range the first with its string, and counts there how many have it. */
    private void group(IntArray leaders, IntArray counts) {
        try (PairSorter byString = new PairSorter(workspace)) {
            for (long range = 0; range < profile.size(); range++) {
                intervals.set(range, Texts.intervalAt(index, profile.start(range), length(range)));
                long rank = Interval.start(intervals.get(range));
                if (opposites.get(range) != Interval.EMPTY) {
                    rank = Math.min(rank, Interval.start(opposites.get(range)));
                }
                byString.add((rank << 32) | length(range), range);
            }
            long string = 0;
            long leader = 0;
            for (PairSorter.Cursor cursor = byString.sorted(); cursor.next(); string = cursor.key()) {
                leader = cursor.key() == string ? leader : cursor.value();
                leaders.set(cursor.value(), leader);
                counts.set(leader, counts.get(leader) + 1);
            }
        }
    }

    @Override
    public void close() {
        opposites.close();
        intervals.close();
    }
}
