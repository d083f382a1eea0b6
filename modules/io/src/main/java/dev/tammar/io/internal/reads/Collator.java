package dev.tammar.io.internal.reads;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.BgzfRunFile;
import dev.tammar.io.internal.sam.ReadGroup;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Brings mates together in a BAM or CRAM where they may be far apart, such as one sorted by coordinate.
 *
 * <p>Idea: most mates lie near each other. So the file is read one window at a time, and each pair within a window is
 * output at the position of its first record. Only the remaining reads are sorted by a hash of their name, on disk if
 * need be, and are output at the end. The windows have fixed sizes, so the order depends only on the file.
 *
 * <p>The mapper estimates insert sizes from the first pairs. In a sorted file those would all come from one locus, and
 * be biased to short inserts. So if mates are not adjacent, the first window is larger, and is output in hash order.
 */
final class Collator implements AutoCloseable {
    private static final long WINDOW_BYTES = 2 * Sizes.MIB;
    private static final long FIRST_WINDOW_BYTES = 24 * Sizes.MIB;
    private static final long SORT_BYTES = 24 * Sizes.MIB;

    /**
     * The most memory that a collator uses: the first window, doubled for its buffers' spare capacity, and the sorter.
     */
    static final long MOST_BYTES = 2 * FIRST_WINDOW_BYTES + SORT_BYTES;

    /**
     * The bytes counted for each record in a window, beyond its text. This also keeps a window's row numbers within
     * {@link #ROW_MASK}.
     */
    private static final int ROW_BYTES = 32;

    private static final long ROW_MASK = (1 << 20) - 1;
    private static final int NO_MATE = -1;

    private final RecordCutter file;
    private final MateMarks marks;
    private final ReadOptions options;
    private final RawReads window = new RawReads();

    /** Holds the last record of a window over to the next one, where its mate may come first. */
    private final RawReads carried = new RawReads();

    private final ByteList packed = new ByteList();

    /**
     * One entry per record of the window, sorted: the hash of its name in the high bits, and its row in the low bits.
     */
    private long[] byHash = new long[0];

    private int[] mateOf = new int[0];

    /** The window's rows in the order in which they are output. */
    private int[] order = new int[0];

    private int ordered;
    private int emitted;
    private boolean started;
    private boolean fileEnded;
    private boolean reordered;
    private @Nullable ExternalSorter distantMates;
    private @Nullable SortedCursor sortedDistantMates;

    Collator(RecordCutter file, MateMarks marks, ReadOptions options) {
        this.file = file;
        this.marks = marks;
        this.options = options;
    }

    /** Whether any read so far has been output in another order than the file's. */
    boolean hasReordered() {
        return reordered;
    }

    /** Appends the next record, in collated order, to {@code target}. Returns false when none is left. */
    boolean cut(RawReads target) {
        while (emitted == ordered && !fileEnded) {
            nextWindow();
        }
        if (emitted < ordered) {
            target.addCopy(window, order[emitted++]);
            return true;
        }
        if (distantMates != null && sortedDistantMates == null) {
            sortedDistantMates = distantMates.sorted();
        }
        if (sortedDistantMates != null && sortedDistantMates.next()) {
            target.addPacked(sortedDistantMates.record().array());
            return true;
        }
        close();
        return false;
    }

    private void nextWindow() {
        window.clear();
        if (carried.size() > 0) {
            window.addCopy(carried, 0);
            carried.clear();
        }
        fillAndMatch(WINDOW_BYTES);
        boolean shuffles = !started && liesMostlyApart();
        if (shuffles) {
            fillAndMatch(FIRST_WINDOW_BYTES);
            reordered = true;
        }
        started = true;
        order = new int[window.size()];
        ordered = emitted = 0;
        for (int i = 0; i < window.size(); i++) {
            place(shuffles ? rowOf(byHash[i]) : i);
        }
    }

    private void fillAndMatch(long bytes) {
        while (!fileEnded && window.titleBytes() + 2L * window.baseCount() + (long) ROW_BYTES * window.size() < bytes) {
            fileEnded = !file.cut(window);
        }
        byHash = new long[window.size()];
        Arrays.setAll(byHash, row -> (hash(row) & ~ROW_MASK) | row);
        Arrays.sort(byHash);
        mateOf = new int[window.size()];
        Arrays.fill(mateOf, NO_MATE);
        for (int i = 1; i < byHash.length; i++) {
            int one = rowOf(byHash[i - 1]);
            int other = rowOf(byHash[i]);
            if (((byHash[i - 1] ^ byHash[i]) & ~ROW_MASK) == 0 && mateOf[one] == NO_MATE && areMates(one, other)) {
                mateOf[one] = other;
                mateOf[other] = one;
            }
        }
    }

    private static int rowOf(long entry) {
        return (int) (entry & ROW_MASK);
    }

    /** Hashes a read's name together with its read group, as merged lanes may use one name twice. */
    private long hash(int row) {
        ByteColumn titles = window.titles;
        int group = ReadGroup.idStart(titles, row);
        int groupEnd = Words.indexOf(titles.array(), group, titles.end(row), '\t');
        return titles.bytes().hash(group, groupEnd, marks.hashOfName(window, row));
    }

    private boolean areMates(int one, int other) {
        return isPaired(one)
                && isPaired(other)
                && marks.number(window, one) != marks.number(window, other)
                && marks.haveOneName(window, one, window, other);
    }

    private boolean isPaired(int row) {
        return marks.number(window, row) > 0;
    }

    private boolean liesMostlyApart() {
        int distant = 0;
        int adjacent = 0;
        for (int row = 0; row < window.size(); row++) {
            if (mateOf[row] != NO_MATE && Math.abs(mateOf[row] - row) == 1) {
                adjacent++;
            } else if (mateOf[row] != NO_MATE || (isPaired(row) && !fileEnded)) {
                distant++;
            }
        }
        return distant > adjacent;
    }

    private void place(int row) {
        int mate = mateOf[row];
        if (mate > row) {
            order[ordered++] = row;
            order[ordered++] = mate;
            reordered |= mate > row + 1;
        } else if (mate == NO_MATE) {
            if (!isPaired(row) || (fileEnded && distantMates == null)) {
                order[ordered++] = row;
            } else if (row == window.size() - 1 && row > 0 && !fileEnded) {
                carried.addCopy(window, row);
            } else {
                sortByName(row);
            }
        }
    }

    private void sortByName(int row) {
        if (distantMates == null) {
            distantMates =
                    new ExternalSorter(SORT_BYTES, new BgzfRunFile(options.temporaryFolder(), options.threads()));
        }
        packed.clear();
        window.pack(row, packed);
        distantMates.add(hash(row), packed.array(), 0, packed.size());
        reordered = true;
    }

    @Override
    public void close() {
        sortedDistantMates = null;
        try (ExternalSorter _ = distantMates) {
            distantMates = null;
        }
    }
}
