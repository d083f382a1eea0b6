package dev.tammar.compare.internal.coregenome;

import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Says which parts of an assembly may give a call. Assemblers err at the ends of contigs, and a short contig of a draft
 * is often the consensus of several copies of a repeat, which no copy need equal.
 */
record ContigTrust(ContigRange genome) {
    /** No call lies so near to a contig's end. */
    private static final int END_MARGIN = 100;

    /** In a genome of up to this size, such as a virus in segments, a short contig is no sign of a repeat. */
    private static final int SMALL_GENOME = 500_000;

    /** A draft has no call on a shorter contig. */
    private static final int FRAGMENT = 5_000;

    /** A shorter contig has no call at a site that {@link WordCheck} finds in doubt. */
    private static final int SHORT_CONTIG = 10_000;

    /** A finished genome has at most so many replicons, the longest of which is half of it. */
    private static final int MOST_REPLICONS = 12;

    /** The positions that may give a call, but for some that are ambiguous. */
    Ranges trusted(Ranges ambiguous) {
        Ranges trusted = new Ranges();
        for (Ranges.Range contig : contigsFrom(Math.max(shortestTrusted(), 2 * END_MARGIN + 1))) {
            ambiguous
                    .missingFrom(contig.start() + END_MARGIN, contig.end() - END_MARGIN)
                    .forEach(range -> trusted.add(range.start(), range.end()));
        }
        return trusted;
    }

    /** The contigs that keep their calls at a site that is in doubt. */
    Ranges longContigs() {
        Ranges ranges = new Ranges();
        contigsFrom(isSmall() ? 0 : SHORT_CONTIG).forEach(contig -> ranges.add(contig.start(), contig.end()));
        return ranges;
    }

    /** The letters on contigs that are too short to give a call. */
    long fragmentBases() {
        return total(contigsFrom(0)) - total(contigsFrom(shortestTrusted()));
    }

    private int shortestTrusted() {
        List<Ranges.Range> contigs = contigsFrom(0);
        boolean isFinished = contigs.size() <= MOST_REPLICONS
                && contigs.stream().anyMatch(contig -> 2 * contig.length() >= total(contigs));
        return isSmall() || isFinished ? 0 : FRAGMENT;
    }

    private boolean isSmall() {
        return genome.positions() <= SMALL_GENOME;
    }

    private List<Ranges.Range> contigsFrom(int leastLength) {
        Contigs contigs = genome.text().contigs();
        return IntStream.range(genome.firstContig(), genome.endContig())
                .filter(contig -> contigs.length(contig) >= leastLength)
                .mapToObj(contig -> new Ranges.Range(contigs.start(contig), contigs.end(contig)))
                .toList();
    }

    private static long total(List<Ranges.Range> contigs) {
        return contigs.stream().mapToLong(Ranges.Range::length).sum();
    }
}
