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

    /** Returns the stretches in ascending order. Each starts and ends with an A, C, G or T. */
    static List<Range> of(ContigRange genome) {
        Contigs contigs = genome.text().contigs();
        List<Range> stretches = new ArrayList<>();
        genome.forEachBaseRun((start, end) -> {
            long lastEnd = stretches.isEmpty() ? -1 : stretches.getLast().end();
            boolean goesOn = start - lastEnd < SHORTEST_GAP && lastEnd > contigs.start(contigs.contigAt(start));
            stretches.add(new Range(goesOn ? stretches.removeLast().start() : start, end));
        });
        return stretches;
    }
}
