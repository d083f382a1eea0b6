package dev.tammar.compare.internal.genome;

import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of a contig that one thread aligns.
 *
 * @param start its first position, with the margin that it shares with the window before
 * @param ownStart the same without the margin. Each position of a contig is the own of one window.
 */
record Window(long start, long ownStart, long ownEnd, long end) {
    /** Cuts each contig into equal windows, whose own parts have at most so many bases. */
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
