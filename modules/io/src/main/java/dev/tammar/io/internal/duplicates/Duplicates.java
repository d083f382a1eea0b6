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
 * Finds which records are duplicates, and tells so as the sorted records go by.
 *
 * <p>Idea: the records' {@link Fragment}s are sorted by a hash of their ends, which makes copies neighbours. All but the
 * best of them are sorted again, into the order of the file. So no window of records is held, and only the number of
 * UMIs at one place bears on the memory.
 */
public final class Duplicates implements AutoCloseable {
    /** A duplicate takes about a quarter of the room of its fragment. */
    private static final int SHARES = 5;

    private final ExternalSorter fragments;
    private final ExternalSorter duplicates;

    /** The ends of pairs, and the sets of copies, under the current hash: rarely more than one of each. */
    private final CopiesList pairedEnds = new CopiesList();

    private final CopiesList copies = new CopiesList();
    private final Consumer<Fragment> marker = this::mark;
    private @Nullable SortedCursor next;
    private long count;

    /** It takes over the file. */
    public Duplicates(long memoryBytes, RunFile file, Path temporaryFolder) {
        fragments = new ExternalSorter(memoryBytes - memoryBytes / SHARES, file);
        duplicates = new ExternalSorter(memoryBytes / SHARES, temporaryFolder);
    }

    /** Takes the fragments of a batch, before whose records so many came. */
    public void add(EncodedBatch batch, long firstNumber) {
        ByteColumn rows = batch.fragments();
        for (int i = 0; i < rows.rows(); i++) {
            int row = Fragment.row(rows.array(), rows.start(i));
            Fragment.place(rows.array(), rows.start(i), batch.sortKey(row), firstNumber + row);
            fragments.add(Fragment.key(rows.array(), rows.start(i)), rows.array(), rows.start(i), rows.end(i));
        }
    }

    /** Once all are added: returns how many records are duplicates. */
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
            judge(fragment);
        }
        copies.finish(marker);
        next = duplicates.sorted();
        advance(next);
        return count;
    }

    private void judge(Fragment fragment) {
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

    /** After {@link #find}, to be asked of every record in sorted order, by its number in the input. */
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

    /** A short list, whose elements are reused. */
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
