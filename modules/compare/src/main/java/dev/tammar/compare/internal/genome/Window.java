package dev.tammar.compare.internal.genome;

import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.List;

/**
 * A window of a query contig, which one thread aligns. Its own range {@code [ownStart, ownEnd)} overlaps no other
 * window's, and {@code [start, end)} adds a margin on each side.
 */
record Window(long start, long ownStart, long ownEnd, long end) {
    /**
     * Cuts each contig into equal windows whose own ranges have at most {@code ownLength} bases, and adds
     * {@code margin} on each side.
     */
    static List<Window> cut(ContigRange query, int ownLength, int margin) {
        List<Window> windows = new ArrayList<>();
        Contigs contigs = query.text().contigs();
        for (int contig = query.firstContig(); contig < query.endContig(); contig++) {
            long start = contigs.start(contig);
            long end = contigs.end(contig);
            long count = Math.ceilDiv(end - start, ownLength);
            for (long i = 0; i < count; i++) {
                long from = start + (end - start) * i / count;
                long to = start + (end - start) * (i + 1) / count;
                windows.add(new Window(Math.max(start, from - margin), from, to, Math.min(end, to + margin)));
            }
        }
        return windows;
    }

    int length() {
        return (int) (end - start);
    }

    boolean owns(long from, long to) {
        return from < ownEnd && to > ownStart;
    }
}
