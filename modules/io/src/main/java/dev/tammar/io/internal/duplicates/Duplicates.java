package dev.tammar.io.internal.duplicates;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.RunFile;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.io.internal.sam.EncodedBatch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the duplicate records, so that they can be flagged while the sorted file is written.
 *
 * <p>Idea: the records' {@link Fragment}s are sorted by a hash of their alignment ends, which puts copies of a molecule
 * next to each other. All but the best of each set are then sorted into the order of the output file. Both sorts can
 * spill to disk, so memory grows only with the number of UMIs at one position.
 */
public final class Duplicates implements AutoCloseable {
    /**
     * The sorter of duplicates gets 1/{@code MEMORY_PARTS} of the memory, and the sorter of {@link Fragment}s gets the
     * rest. A duplicate's entry is about a quarter of the size of a fragment.
     */
    private static final int MEMORY_PARTS = 5;

    private final ExternalSorter fragments;
    private final ExternalSorter duplicates;

    /**
     * The groups of reads whose alignment ends have the hash being processed. This list has the ends of paired reads,
     * and {@link #copies} has the candidate duplicates. A list has several groups only if hashes collide.
     */
    private final CopiesList pairedEnds = new CopiesList();

    private final CopiesList copies = new CopiesList();
    private final Consumer<Fragment> marker = this::mark;
    private @Nullable SortedCursor next;
    private long count;

    /**
     * Creates a finder that holds at most {@code memoryBytes} in memory. Fragments spill to {@code file}, which it
     * closes.
     */
    public Duplicates(long memoryBytes, RunFile file, Path temporaryFolder) {
        fragments = new ExternalSorter(memoryBytes - memoryBytes / MEMORY_PARTS, file);
        duplicates = new ExternalSorter(memoryBytes / MEMORY_PARTS, temporaryFolder);
    }

    /**
     * Adds the alignment ends of a batch's reads. {@code firstNumber} is the number of records in all earlier batches.
     */
    public void add(EncodedBatch batch, long firstNumber) {
        ByteColumn rows = batch.fragments();
        for (int i = 0; i < rows.rows(); i++) {
            int row = Fragment.row(rows.array(), rows.start(i));
            Fragment.place(rows.array(), rows.start(i), batch.sortKey(row), firstNumber + row);
            fragments.add(Fragment.key(rows.array(), rows.start(i)), rows.array(), rows.start(i), rows.end(i));
        }
    }

    /** Finds the duplicates, after the last batch has been added, and returns how many there are. */
    public long find(Progress progress) {
        progress.stage("finding duplicates", Progress.UNKNOWN);
        Fragment fragment = new Fragment();
        long key = 0;
        for (SortedCursor sorted = fragments.sorted(); sorted.next(); key = sorted.key()) {
            if (sorted.key() != key) {
                copies.finish(marker);
            }
            if ((sorted.key() ^ key) >>> Fragment.MATE_BITS != 0) {
                pairedEnds.clear();
            }
            fragment.set(sorted.record());
            classify(fragment);
        }
        copies.finish(marker);
        next = duplicates.sorted();
        advance(next);
        return count;
    }

    private void classify(Fragment fragment) {
        int kind = fragment.kind();
        if (kind == Fragment.SINGLE) {
            Copies paired = pairedEnds.find(fragment, Fragment::sharesEndWith);
            if (paired != null && paired.hasUmiOf(fragment)) {
                mark(fragment);
                return;
            }
        } else if (kind < Fragment.SAME_STRAND) {
            pairedEnds.findOrStart(fragment, Fragment::sharesEndWith).add(fragment, _ -> {});
        }
        if (kind != Fragment.PAIRED_END) {
            copies.findOrStart(fragment, Fragment::isCopyOf).add(fragment, marker);
        }
    }

    private void mark(Fragment duplicate) {
        duplicates.add(duplicate.sortKey(), duplicate.number());
        count++;
    }

    /**
     * Whether the record with this number in the input is a duplicate. After {@link #find}, call it once for every
     * record, in sorted order.
     */
    public boolean includes(long number) {
        if (next == null || next.value() != number) {
            return false;
        }
        advance(next);
        return true;
    }

    private void advance(SortedCursor cursor) {
        next = cursor.next() ? cursor : null;
    }

    @Override
    public void close() {
        try (fragments) {
            duplicates.close();
        }
    }

    /** A short list of {@link Copies} that reuses its elements after it is cleared, to avoid allocation. */
    private static final class CopiesList {
        private final List<Copies> all = new ArrayList<>();
        private int size;

        @Nullable
        Copies find(Fragment fragment, BiPredicate<Fragment, Fragment> alike) {
            for (int i = 0; i < size; i++) {
                if (alike.test(fragment, all.get(i).ends())) {
                    return all.get(i);
                }
            }
            return null;
        }

        Copies findOrStart(Fragment fragment, BiPredicate<Fragment, Fragment> alike) {
            Copies found = find(fragment, alike);
            if (found == null) {
                if (size == all.size()) {
                    all.add(new Copies());
                }
                found = all.get(size++);
                found.start(fragment);
            }
            return found;
        }

        void finish(Consumer<Fragment> duplicates) {
            for (int i = 0; i < size; i++) {
                all.get(i).finish(duplicates);
            }
            clear();
        }

        void clear() {
            size = 0;
        }
    }
}
