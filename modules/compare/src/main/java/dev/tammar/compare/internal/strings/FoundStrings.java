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
    private final boolean longestOnly;
    private long longest;

    /** Takes a string: its length, its first position, and its count of genomes or copies. */
    public interface StringSink {
        void accept(long length, long first, long count);
    }

    /** Takes an occurrence of the latest string. */
    public interface OccurrenceSink {
        void accept(long position, long length, boolean reverse);
    }

    public FoundStrings(boolean longestOnly, Workspace workspace) {
        this.longestOnly = longestOnly;
        rows = new ExternalSorter(workspace);
    }

    /** False if a string of this length is already beaten. */
    boolean wants(long length) {
        return !longestOnly || length >= longest;
    }

    public boolean isEmpty() {
        return longest == 0;
    }

    public void addString(long length, long first, long count) {
        longest = Math.max(longest, length);
        rows.add(key(length, first), count);
    }

    /** The occurrences of a string that is never added are dropped. */
    public void addOccurrence(long length, long first, long position, boolean reverse) {
        rows.add(key(length, first), OCCURRENCE | (position << 1) | (reverse ? 1 : 0));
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

    @Override
    public void close() {
        rows.close();
    }
}
