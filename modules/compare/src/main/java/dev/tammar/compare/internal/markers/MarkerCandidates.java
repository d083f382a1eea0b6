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

/** The positions of one target, the pivot, that may yet be in a marker, and their copies in the later targets. */
public final class MarkerCandidates implements AutoCloseable {
    private final PackedText pivot;
    private final int minLength;
    private final BitArray positions;

    /** For each later target, in the pivot's order. */
    private List<List<TargetCopy>> copies = List.of();

    /** All bases of the pivot, to begin with. */
    public MarkerCandidates(PackedText pivot, int minLength) {
        this.pivot = pivot;
        this.minLength = minLength;
        positions = new BitArray(pivot.length());
        ContigRange.whole(pivot).forEachBaseRun(positions::set);
    }

    /** For the caller to narrow. */
    public BitArray positions() {
        return positions;
    }

    /** Drops the runs that are too short for a marker, and returns the number of positions left. */
    public long prune() {
        positions.forEachRun((start, end) -> positions.clear(start, end - start < minLength ? end : start));
        return positions.count(0, positions.length());
    }

    /** Keeps only the positions in a stretch of the least length that is not whole in any piece of these alignments. */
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

    /** Takes the copies of each later target, and keeps the positions that lie in a stretch with so many copies. */
    public void setCopies(List<List<TargetCopy>> byTarget, int least) {
        copies = byTarget;
        List<Ranges.Range> stretches = stretches(least);
        positions.clear(0, positions.length());
        stretches.forEach(stretch -> positions.set(stretch.start(), stretch.end()));
    }

    /** What is to be screened now. The caller closes it. */
    public Probes probes(Similarity similarity) {
        return new Probes(
                pivot, positions, copies.stream().flatMap(List::stream).toList(), similarity);
    }

    /** From left to right, the longest stretches of the positions that so many copies hold whole. None overlap. */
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

    /** How far so many of the copies that start at or before a position reach. */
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
     * The markers that are left, by position. The pivot has this name.
     *
     * @param order of the targets' names, in which a marker lists its places. The first gives its letters and strand.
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
        TargetCopy speller = whole.stream()
                .filter(copy -> order.compare(copy.genome(), genome) < 0)
                .min(Comparator.comparing(TargetCopy::genome, order))
                .orElse(null);
        boolean isTurned = speller != null && speller.reverse();
        List<Marker.Place> places = Stream.concat(
                        Stream.of(new Marker.Place(genome, contigs.name(contig), start - offset, end - offset, false)),
                        whole.stream().map(copy -> copy.place(start, end)))
                .map(place -> isTurned ? place.turned() : place)
                .sorted(Comparator.comparing(Marker.Place::genome, order))
                .toList();
        return new Marker(MarkerLetters.of(pivot, start, end, whole, speller), places);
    }

    @Override
    public void close() {
        positions.close();
    }
}
