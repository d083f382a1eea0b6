package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.work.Workspace;

/** The union of any number of ranges of positions, in bounded memory. Ranges are half-open. */
public final class IntervalUnion implements AutoCloseable {
    private final ExternalSorter ranges;

    /** Receives half-open ranges of positions. */
    public interface Sink {
        void accept(long start, long end);
    }

    public IntervalUnion(Workspace workspace) {
        ranges = new ExternalSorter(workspace);
    }

    public void add(long start, long end) {
        ranges.add(start, end);
    }

    /** Passes the union to {@code sink} as ascending ranges. Ranges that overlap or touch are merged. */
    public void replay(Sink sink) {
        for (Merged merged = new Merged(ranges.sorted()); merged.next(); ) {
            sink.accept(merged.start, merged.end);
        }
    }

    /**
     * Subtracts {@code removed} from this union, and passes the remaining ranges of at least {@code minLength} to
     * {@code sink}.
     */
    public void replayWithout(IntervalUnion removed, long minLength, Sink sink) {
        Merged hole = new Merged(removed.ranges.sorted());
        hole.next();
        replay((start, end) -> {
            for (long from = start; from < end; from = Math.max(from, hole.end)) {
                while (hole.end <= from) {
                    hole.next();
                }
                if (Math.min(end, hole.start) - from >= minLength) {
                    sink.accept(from, Math.min(end, hole.start));
                }
            }
        });
    }

    /**
     * Iterates over the merged ranges. After the last one, {@code start} and {@code end} are {@code Long.MAX_VALUE}.
     */
    private static final class Merged {
        private final SortedCursor ranges;
        private boolean more;
        long start;
        long end;

        Merged(SortedCursor ranges) {
            this.ranges = ranges;
            more = ranges.next();
        }

        boolean next() {
            start = more ? ranges.key() : Long.MAX_VALUE;
            for (end = start; more && ranges.key() <= end; more = ranges.next()) {
                end = Math.max(end, ranges.value());
            }
            return start != Long.MAX_VALUE;
        }
    }

    @Override
    public void close() {
        ranges.close();
    }
}
