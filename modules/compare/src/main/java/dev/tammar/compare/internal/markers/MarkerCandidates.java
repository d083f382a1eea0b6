package dev.tammar.compare.internal.markers;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.compare.internal.genome.HomologousPieces;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The positions of the indexed target (the pivot) that may still be part of a marker, and their copies in the later
 * targets.
 */
public final class MarkerCandidates implements AutoCloseable {
    private final PackedText pivot;
    private final int minLength;
    private final BitArray positions;

    /** For each later target, its copies of the candidate ranges, sorted by position in the indexed target. */
    private List<List<TargetCopy>> copies = List.of();

    /** Starts with every A, C, G and T of the indexed target as a candidate. */
    public MarkerCandidates(PackedText pivot, int minLength) {
        this.pivot = pivot;
        this.minLength = minLength;
        positions = new BitArray(pivot.length());
        ContigRange.whole(pivot).forEachBaseRun(positions::set);
    }

    /** Returns the candidate positions. The caller clears bits to rule positions out. */
    public BitArray positions() {
        return positions;
    }

    /**
     * Drops the runs of candidates that are shorter than the minimum marker length, and returns the number of positions
     * left.
     */
    public long prune() {
        positions.forEachRun((start, end) -> positions.clear(start, end - start < minLength ? end : start));
        return positions.count(0, positions.length());
    }

    /**
     * Keeps only the candidates that {@code alignments} may have missed: the positions in some window of
     * {@code minLength} bases that no well-aligned stretch contains whole.
     */
    public void keepBeyond(List<PairwiseAlignment> alignments) {
        try (BitArray starts = new BitArray(positions.length())) {
            positions.forEachRun((start, end) -> starts.set(start, end - minLength + 1));
            for (PairwiseAlignment alignment : alignments) {
                HomologousPieces.forEach(alignment, (start, end) -> starts.clear(start, end - minLength + 1));
            }
            positions.clear(0, positions.length());
            starts.forEachRun((start, end) -> positions.set(start, end + minLength - 1));
        }
    }

    /**
     * Stores each later target's copies, and keeps only the stretches that at least {@code least} of those targets
     * contain whole.
     */
    public void setCopies(List<List<TargetCopy>> byTarget, int least) {
        copies = byTarget;
        List<Ranges.Range> stretches = stretches(least);
        positions.clear(0, positions.length());
        stretches.forEach(stretch -> positions.set(stretch.start(), stretch.end()));
    }

    /**
     * Returns the sequences to screen against the neighbours, for the current candidates. The caller closes the result.
     */
    public Probes probes(Similarity similarity) {
        return new Probes(
                pivot, positions, copies.stream().flatMap(List::stream).toList(), similarity);
    }

    /**
     * Picks, greedily from the left, the longest disjoint stretches of candidates that at least {@code least} copies
     * contain whole.
     */
    private List<Ranges.Range> stretches(int least) {
        List<Ranges.Range> stretches = new ArrayList<>();
        positions.forEachRun((start, end) -> {
            for (long from = start; end - from >= minLength; ) {
                long to = least == 0 ? end : Math.min(end, reachFrom(from, least));
                if (to - from >= minLength) {
                    stretches.add(new Ranges.Range(from, to));
                    from = to;
                } else {
                    from = nextStartAfter(from);
                }
            }
        });
        return stretches;
    }

    /**
     * Returns the furthest end reached by at least {@code least} of the copies that start at or before
     * {@code position}.
     */
    private long reachFrom(long position, int least) {
        long[] ends =
                lastCopiesFrom(position).mapToLong(TargetCopy::end).sorted().toArray();
        return ends.length < least ? position : ends[ends.length - least];
    }

    private Stream<TargetCopy> lastCopiesFrom(long position) {
        return copies.stream().mapMulti((ofTarget, found) -> {
            int after = firstAfter(ofTarget, position);
            if (after > 0) {
                found.accept(ofTarget.get(after - 1));
            }
        });
    }

    private long nextStartAfter(long position) {
        long next = positions.length();
        for (List<TargetCopy> ofTarget : copies) {
            int after = firstAfter(ofTarget, position);
            next = after < ofTarget.size() ? Math.min(next, ofTarget.get(after).start()) : next;
        }
        return next;
    }

    private static int firstAfter(List<TargetCopy> ofTarget, long position) {
        int from = 0;
        for (int to = ofTarget.size(); from < to; ) {
            int middle = (from + to) >>> 1;
            if (ofTarget.get(middle).start() > position) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from;
    }

    /**
     * Returns the remaining markers, sorted by position.
     *
     * @param genome the indexed target's name
     * @param least the number of later targets that must contain a marker
     * @param order the order in which a marker lists its targets; the first gives the marker's sequence and strand
     */
    public List<Marker> markers(String genome, int least, Comparator<String> order) {
        return stretches(least).stream()
                .map(stretch -> marker(genome, stretch.start(), stretch.end(), order))
                .toList();
    }

    private Marker marker(String genome, long start, long end, Comparator<String> order) {
        Contigs contigs = pivot.contigs();
        int contig = contigs.contigAt(start);
        long offset = contigs.start(contig);
        List<TargetCopy> whole =
                lastCopiesFrom(start).filter(copy -> copy.end() >= end).toList();
        TargetCopy template = whole.stream()
                .filter(copy -> order.compare(copy.genome(), genome) < 0)
                .min(Comparator.comparing(TargetCopy::genome, order))
                .orElse(null);
        boolean isTurned = template != null && template.reverse();
        List<Marker.Place> places = Stream.concat(
                        Stream.of(new Marker.Place(genome, contigs.name(contig), start - offset, end - offset, false)),
                        whole.stream().map(copy -> copy.place(start, end)))
                .map(place -> isTurned ? place.turned() : place)
                .sorted(Comparator.comparing(Marker.Place::genome, order))
                .toList();
        return new Marker(MarkerLetters.of(pivot, start, end, whole, template), places);
    }

    @Override
    public void close() {
        positions.close();
    }
}
