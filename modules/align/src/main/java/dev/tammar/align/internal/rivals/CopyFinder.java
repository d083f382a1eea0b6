package dev.tammar.align.internal.rivals;

import dev.tammar.align.internal.chain.SeedLookup;
import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.SimpleRepeats;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.SeedBatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the other copies of a long read's locus. It searches with the locus's own bases, so read errors cannot hide a
 * copy.
 *
 * <p>Idea: probes (short exact seeds) are spread along the locus, each where the read has its longest match. If a probe
 * does not hit a copy, that copy differs there while the read agrees with the locus. So the hits of the few rarest
 * probes include every copy that could compete.
 *
 * <p>Cost: a few dozen look-ups for a read in unique sequence, and a bounded number of hits in any repeat.
 */
final class CopyFinder {
    private static final int PROBES = 2 * CopyWalk.DECISIVE_MISMATCHES;
    private static final int SHORTEST_PROBE = 24;
    private static final int LONGEST_PROBE = 2 * SeedBatch.MAX_LENGTH;

    /**
     * A locus counts as a repeat if its probes have more hits than this. In a smaller family, every copy has its own
     * chain.
     */
    private static final int FEW_COPIES = 4;

    /**
     * A probe's hit: {@code pivot} is a position of the locus, and {@code pivot + shift} the same position in a
     * possible copy.
     */
    record Hit(long pivot, long shift) {}

    /**
     * The result of probing one locus.
     *
     * @param hits one for each distinct shift, those of the rarest probes first
     * @param unseenDifferences a lower bound on the differences of any copy that is not among the hits
     * @param isRepeat whether most probes have many hits, so that further copies exist, though perhaps no close one
     */
    record Found(List<Hit> hits, int unseenDifferences, boolean isRepeat) {
        boolean isWhole() {
            return unseenDifferences == CopyWalk.DECISIVE_MISMATCHES;
        }
    }

    private final TextStrands reference;
    private final SeedLookup probes;
    private final long[] pivots = new long[PROBES];

    CopyFinder(Index index, TextStrands reference, LongWork work) {
        this.reference = reference;
        probes = new SeedLookup(reference, index, reference, work);
    }

    /**
     * Finds up to {@code most} copies of an alignment's locus, at positions that {@code allowed} accepts. If there are
     * more, {@code hash} picks among them.
     */
    Found find(PairwiseAlignment alignment, int most, int hash, @Nullable LongPredicate allowed) {
        addProbes(alignment);
        if (probes.size() == 0) {
            return new Found(List.of(), 0, true);
        }
        probes.search();
        int[] rarest = IntStream.range(0, probes.size())
                .boxed()
                .sorted(Comparator.comparingLong(probes::count))
                .limit(CopyWalk.DECISIVE_MISMATCHES)
                .mapToInt(Integer::intValue)
                .toArray();
        boolean isRepeat = probes.count(rarest[Math.min(rarest.length - 1, probes.size() / 2)]) > FEW_COPIES;
        List<Hit> hits = new ArrayList<>();
        Set<Long> shifts = new HashSet<>(List.of(0L));
        for (int done = 0; done < rarest.length; done++) {
            int probe = rarest[done];
            probes.ask(probe, probes.count(probe) > 1 ? most : 0, hash);
            int count = probes.locate();
            for (int hit = 0; hit < count && hits.size() < most; hit++) {
                long shift = probes.positionOf(hit) - probes.start(probe);
                if ((allowed == null || allowed.test(probes.positionOf(hit))) && shifts.add(shift)) {
                    hits.add(new Hit(pivots[probe], shift));
                }
            }
            if (probes.count(probe) > most || hits.size() == most) {
                return new Found(hits, done, true);
            }
        }
        return new Found(hits, CopyWalk.DECISIVE_MISMATCHES, isRepeat);
    }

    /** Divides the aligned read into equal sections, and adds one probe at the longest exact match of each. */
    private void addProbes(PairwiseAlignment alignment) {
        probes.clear();
        long section = Math.max(Math.ceilDiv(alignment.length(Side.QUERY), PROBES), SHORTEST_PROBE);
        long sectionEnd = alignment.start(Side.QUERY) + section;
        long longest = 0;
        long middle = 0;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            for (long from = at.start(Side.QUERY); from < at.end(Side.QUERY); ) {
                long to = Math.min(at.end(Side.QUERY), sectionEnd);
                if (at.operation() == Cigar.EQUAL && to - from > longest) {
                    longest = to - from;
                    middle = at.start(Side.REFERENCE) + from - at.start(Side.QUERY) + longest / 2;
                }
                if (to == sectionEnd || to == alignment.end(Side.QUERY)) {
                    addProbe(alignment, middle, longest);
                    sectionEnd += section;
                    longest = 0;
                }
                from = to;
            }
        }
    }

    /**
     * Adds a probe centred on {@code middle}, unless it is in a simple repeat, where it would hit at every repeat unit
     * and tell nothing.
     */
    private void addProbe(PairwiseAlignment alignment, long middle, long match) {
        int length = Math.clamp(match, SHORTEST_PROBE, LONGEST_PROBE);
        long start = Math.min(middle - length / 2, alignment.end(Side.REFERENCE) - length);
        start = Math.max(start, alignment.start(Side.REFERENCE));
        if (match > 1
                && reference.hasBases(start, length)
                && 2 * SimpleRepeats.basesOutside(reference, start, start + length, length) >= length) {
            pivots[probes.size()] = middle;
            probes.add(start, length);
        }
    }
}
