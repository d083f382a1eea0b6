package dev.tammar.report.internal;

import dev.tammar.core.internal.comparison.AlignedBlock;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import java.util.function.Consumer;

/**
 * One match or alignment in a dot plot. {@code reference} and {@code query} are its forward-strand starts, with each
 * genome's contigs end to end.
 */
public record Dot(long reference, long query, long length, boolean reverse) {
    public static Dot of(AlignedBlock block) {
        return new Dot(block.referenceStart(), block.queryStart(), block.length(), block.reverse());
    }

    public void addTo(ExternalSorter dots) {
        dots.add((query << 1) | (reverse ? 1 : 0), (reference << 32) | length);
    }

    static void forEach(ExternalSorter dots, Consumer<Dot> work) {
        for (SortedCursor dot = dots.sorted(); dot.next(); ) {
            work.accept(new Dot(
                    dot.value() >>> 32, dot.key() >>> 1, dot.value() & IntArray.MAX_VALUE, (dot.key() & 1) != 0));
        }
    }
}
