package dev.tammar.compare.internal.homology;

import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.List;

/** Splits a genome at the ends of its contigs and at its scaffold gaps. No alignment may cross either. */
public final class SequencedStretches {
    /** A run of Ns this long is a scaffold gap. A shorter one is a few bases that were not called. */
    private static final int SHORTEST_GAP = 10;

    private SequencedStretches() {}

    /**
     * Returns the stretches between contig ends and scaffold gaps, in ascending order. Each is the list of its runs of
     * A, C, G and T.
     */
    static List<List<Range>> runsOf(ContigRange genome) {
        Contigs contigs = genome.text().contigs();
        List<List<Range>> stretches = new ArrayList<>();
        genome.forEachBaseRun((start, end) -> {
            long lastEnd =
                    stretches.isEmpty() ? -1 : stretches.getLast().getLast().end();
            if (start - lastEnd >= SHORTEST_GAP || lastEnd < contigs.start(contigs.contigAt(start))) {
                stretches.add(new ArrayList<>());
            }
            stretches.getLast().add(new Range(start, end));
        });
        return stretches;
    }
}
