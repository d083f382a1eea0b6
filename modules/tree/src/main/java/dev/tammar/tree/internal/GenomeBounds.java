package dev.tammar.tree.internal;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Contigs;
import java.util.function.IntToLongFunction;

/**
 * Maps a text position to the genome that contains it.
 *
 * @param starts the first position of each genome
 */
public record GenomeBounds(IntArray starts) implements AutoCloseable {
    /**
     * Builds the bounds of the genomes in {@code contigs}. With {@code byContig}, each contig counts as a genome.
     * {@code startOf} gives a contig's first text position.
     */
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
