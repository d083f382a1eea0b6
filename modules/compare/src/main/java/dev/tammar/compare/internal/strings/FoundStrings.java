package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.work.Workspace;

/**
 * Strings and their occurrences, added in any order and read back longest first, then by first occurrence. A string is
 * told by its length and first position. However many there are, memory is bounded.
 */
public final class FoundStrings implements AutoCloseable {
    /** Sets an occurrence's value apart from its string's count, and after it. */
    private static final long OCCURRENCE = 1L << 62;

    private final ExternalSorter rows;
    private final Keep keep;
    private final CoveredRanges cover;
    private long longest;
    private long unlisted;

    /** What is kept of the strings. */
    public enum Keep {
        ALL,
        LONGEST,
        /** The strings, but of their occurrences only the number and the union. Each must be of a string that is added. */
        COVER
    }

    /** Takes a string: its length, its first position, and its count of genomes or copies. */
    public interface StringSink {
        void accept(long length, long first, long count);
    }

    /** Takes an occurrence of the latest string. */
    public interface OccurrenceSink {
        void accept(long position, long length, boolean reverse);
    }

    public FoundStrings(Keep keep, Workspace workspace) {
        this.keep = keep;
        cover = new CoveredRanges(workspace);
        rows = new ExternalSorter(workspace);
    }

    /** False if a string of this length is already beaten. */
    boolean wants(long length) {
        return keep != Keep.LONGEST || length >= longest;
    }

    public boolean isEmpty() {
        return longest == 0;
    }

    public void addString(long length, long first, long count) {
        longest = Math.max(longest, length);
        rows.add(key(length, first), count);
    }

    /** Says that the next occurrences lie in a genome that starts here. */
    void startGenome(long position) {
        cover.moveTo(position);
    }

    /** The occurrences of a string that is never added are dropped. */
    public void addOccurrence(long length, long first, long position, boolean reverse) {
        if (keep == Keep.COVER) {
            cover.add(position, position + length);
            unlisted++;
        } else {
            rows.add(key(length, first), OCCURRENCE | (position << 1) | (reverse ? 1 : 0));
        }
    }

    private static long key(long length, long first) {
        return (~length << 32) | first;
    }

    /** Reports each string, and then its occurrences by position. */
    public void replay(StringSink strings, OccurrenceSink occurrences) {
        SortedCursor row = rows.sorted();
        long current = -1;
        while (row.next() && wants(~row.key() >>> 32)) {
            if (row.value() < OCCURRENCE) {
                current = row.key();
                strings.accept(~current >>> 32, current & IntArray.MAX_VALUE, row.value());
            } else if (row.key() == current) {
                occurrences.accept((row.value() - OCCURRENCE) >>> 1, ~current >>> 32, (row.value() & 1) != 0);
            }
        }
    }

    /** Reports each string, and returns the number of all occurrences. */
    public long replayStrings(StringSink strings) {
        long[] listed = {0};
        replay(strings, (_, _, _) -> listed[0]++);
        return listed[0] + unlisted;
    }

    /** Reports ranges whose union is that of the occurrences. */
    public void replayCover(IntervalUnion.Sink ranges) {
        if (keep == Keep.COVER) {
            cover.replay(ranges);
        } else {
            replay((_, _, _) -> {}, (start, length, _) -> ranges.accept(start, start + length));
        }
    }

    @Override
    public void close() {
        cover.close();
        rows.close();
    }
}
