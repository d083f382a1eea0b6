package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.work.Workspace;

/** The union of any number of ranges of positions, in bounded memory. Ranges are half-open. */
public final class IntervalUnion implements AutoCloseable {
    private final ExternalSorter ranges;

    /** Takes ranges of positions. */
    public interface Sink {
        void accept(long start, long end);
    }

    public IntervalUnion(Workspace workspace) {
        ranges = new ExternalSorter(workspace);
    }

    public void add(long start, long end) {
        ranges.add(start, end);
    }

    /** Reports the stretches that are covered, ascending. Ranges that touch are one. */
    public void replay(Sink sink) {
        for (Merged merged = new Merged(ranges.sorted()); merged.next(); ) {
            sink.accept(merged.start, merged.end);
        }
    }

    /** Reports the pieces of at least {@code minLength} that are left when another union is taken out. */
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

    /** Past its last stretch, it lies beyond every position. */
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
