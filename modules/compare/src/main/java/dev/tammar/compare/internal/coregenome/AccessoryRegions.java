package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import java.util.BitSet;
import java.util.List;

/**
 * Splits the part of the reference outside the core genome into accessory regions, each of which a genome mostly has or
 * mostly lacks. A region ends where a large gap in any genome's coverage begins or ends. So a prophage is separated
 * from its neighbour, but a small deletion splits nothing.
 */
public final class AccessoryRegions {
    /**
     * The minimum length, in bases, of a coverage gap that splits a region, and of the regions that splitting leaves.
     */
    private static final int LEAST_PIECE = 100;

    /** Receives one accessory region of the reference, and the genomes that cover at least half of it. */
    public interface Sink {
        void accept(long start, long end, BitSet holders);
    }

    private AccessoryRegions() {}

    static void forEach(Contigs contigs, BitArray core, List<Variation> genomes, Sink sink) {
        BitSet holders = new BitSet();
        try (BitArray cuts = cuts(genomes, core.length())) {
            for (long start = core.nextClear(0); start < core.length(); ) {
                long runEnd = core.nextSet(start, contigs.end(contigs.contigAt(start)));
                for (long end; start < runEnd; start = end) {
                    end = cuts.nextSet(start + LEAST_PIECE, runEnd);
                    end = runEnd - end < LEAST_PIECE ? runEnd : end;
                    for (int genome = 0; genome < genomes.size(); genome++) {
                        holders.set(genome, 2 * genomes.get(genome).covered().countIn(start, end) >= end - start);
                    }
                    sink.accept(start, end, holders);
                }
                start = core.nextClear(runEnd + 1);
            }
        }
    }

    private static BitArray cuts(List<Variation> genomes, long length) {
        BitArray cuts = new BitArray(length + 1);
        for (Variation genome : genomes) {
            genome.covered().forEachGap(length, (start, end) -> {
                if (end - start >= LEAST_PIECE) {
                    cuts.set(start);
                    cuts.set(end);
                }
            });
        }
        return cuts;
    }
}
