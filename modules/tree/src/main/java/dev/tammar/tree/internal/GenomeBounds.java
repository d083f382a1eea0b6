package dev.tammar.tree.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Contigs;
import java.util.function.IntToLongFunction;

/**
 * Divides a text's positions among genomes.
 *
 * @param starts the first position of each
 */
public record GenomeBounds(IntArray starts) implements AutoCloseable {
    /** The genomes of a source, or its contigs, by where {@code startOf} says that a contig starts. */
    public static GenomeBounds of(Contigs contigs, boolean byContig, IntToLongFunction startOf) {
        IntArray starts = IntArray.allocate(byContig ? contigs.count() : contigs.genomeCount());
        for (int group = 0; group < starts.length(); group++) {
            starts.set(group, startOf.applyAsLong(byContig ? group : contigs.firstContig(group)));
        }
        return new GenomeBounds(starts);
    }

    public int count() {
        return (int) starts.length();
    }

    public int at(long position) {
        return (int) starts.firstAbove(position, 1, starts.length()) - 1;
    }

    @Override
    public void close() {
        starts.close();
    }
}
