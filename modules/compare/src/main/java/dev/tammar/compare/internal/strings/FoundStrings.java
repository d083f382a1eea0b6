package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.work.Workspace;

/**
 * Collects strings and their occurrences in any order, in bounded memory. They are read back longest first, and then by
 * first occurrence. A string is identified by its length and the position of its first occurrence.
 */
public final class FoundStrings implements AutoCloseable {
    /** A flag in a row's value that marks it as an occurrence, and sorts it after the row with the string's count. */
    private static final long OCCURRENCE = 1L << 62;

    private final ExternalSorter rows;
    private final Keep keep;
    private final CoveredRanges cover;
    private long longest;
    private long unlisted;

    /** Chooses what is stored: all strings, only the longest, or the strings without their individual occurrences. */
    public enum Keep {
        ALL,
        LONGEST,
        /**
         * Stores the strings, but only the number and the union of their occurrences. Every occurrence's string must be
         * added.
         */
        COVER
    }

    /** Receives a string: its length, the position of its first occurrence, and its number of genomes or copies. */
    public interface StringSink {
        void accept(long length, long first, long count);
    }

    /** Receives one occurrence of the string that was reported last. */
    public interface OccurrenceSink {
        void accept(long position, long length, boolean reverse);
    }

    public FoundStrings(Keep keep, Workspace workspace) {
        this.keep = keep;
        cover = new CoveredRanges(workspace);
        rows = new ExternalSorter(workspace);
    }

    /** Returns false if only the longest strings are kept and one longer than {@code length} has been found. */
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

    /** Announces that the next occurrences are in the genome that starts at {@code position}. */
    void startGenome(long position) {
        cover.moveTo(position);
    }

    /**
     * Adds an occurrence of the string identified by {@code length} and {@code first}. It is dropped if that string is
     * never added.
     */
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

    /** Passes on each string, followed by its occurrences in order of position. */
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

    /** Passes on each string, and returns the total number of occurrences. */
    public long replayStrings(StringSink strings) {
        long[] listed = {0};
        replay(strings, (_, _, _) -> listed[0]++);
        return listed[0] + unlisted;
    }

    /** Passes on ranges that together cover exactly the positions of all occurrences. */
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
