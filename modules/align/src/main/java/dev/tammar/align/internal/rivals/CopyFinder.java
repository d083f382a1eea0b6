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
 * Finds the copies of a read's locus, from the locus's own bases and not from the read's luck.
 *
 * <p>Idea: probes are spread along the locus, each where the read matches it longest. A copy that a probe misses differs
 * there, and the read is on the locus's side. So the hits of the rarest few probes hold every copy that is close.
 *
 * <p>Cost: a few dozen look-ups for a read in unique sequence, and a bounded number of hits in any repeat.
 */
final class CopyFinder {
    private static final int PROBES = 2 * CopyWalk.DECISIVE_MISMATCHES;
    private static final int SHORTEST_PROBE = 24;
    private static final int LONGEST_PROBE = 2 * SeedBatch.MAX_LENGTH;

    /** The copies of a family up to this size have chains of their own, which are aligned. */
    private static final int FEW_COPIES = 4;

    /** A place to start a {@link CopyWalk}. */
    record Hit(long pivot, long shift) {}

    /**
     * What the probes found.
     *
     * @param hits no two with one shift, those of the rarest probes first
     * @param unseenDifferences the fewest that a copy has if it is not among them
     * @param isRepeat whether most probes have many hits, so that there are further copies, though none may be close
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

    /** Of more than {@code most} copies, a hash picks which are found. */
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

    /** One in each section of the read. */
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

    /** A probe in a simple repeat would hit every shift by a unit, and tell nothing. */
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
