package dev.tammar.compare.internal.markers;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.List;

/**
 * The ranges of a pivot that a neighbour may have where it has Ns, or other letters that are no bases.
 *
 * <p>Idea: the alignments beside a stretch of Ns tell where it lies. Between two that agree, all is unknown, however
 * many Ns stand for it, as a scaffold's gap seldom has its true length. Beside one alone, as many bases are unknown as
 * the stretch is long.
 */
public final class UnsequencedRanges {
    /** An alignment has a match within so many bases of the Ns that it passes through. */
    private static final int MATCH_REACH = 20;

    /** So many bases between two runs of N may be too few to be aligned. */
    private static final int LONGEST_ISLAND = 200;

    /** An alignment may end so many bases before a stretch, and for a long stretch as many more as that has. */
    private static final int LEAST_REACH = 50;

    private static final int MOST_REACH = 1000;

    /** Shorter stretches hide nothing outside an alignment. */
    private static final int LEAST_LENGTH = 10;

    /** Two alignments agree if the pivot has at most so many bases more between them than the neighbour has. */
    private static final int LONGEST_INSERTION = 50_000;

    /**
     * Where a stretch starts in the pivot, as one alignment has it, and whether it runs to higher positions from there.
     *
     * @param distance from the alignment's end to the stretch
     */
    private record Edge(int contig, long position, boolean ascends, long distance) {}

    private final PackedText pivot;
    private final PackedText neighbour;
    private final Ranges unknown = new Ranges();

    private UnsequencedRanges(PackedText pivot, PackedText neighbour) {
        this.pivot = pivot;
        this.neighbour = neighbour;
    }

    /** Whether a genome has any letter that is no base. */
    public static boolean areIn(PackedText neighbour) {
        return neighbour.countBases() + neighbour.contigs().count() < neighbour.length();
    }

    /**
     * Refuses a neighbour of which over a quarter is Ns that no alignment places, as those could hide any marker.
     *
     * @param alignments of the neighbour, as the query, with every copy in the pivot
     */
    public static Ranges of(PackedText pivot, String name, PackedText neighbour, List<PairwiseAlignment> alignments) {
        UnsequencedRanges ranges = new UnsequencedRanges(pivot, neighbour);
        List<PairwiseAlignment> inOrder =
                alignments.stream().sorted(PairwiseAlignment.along(Side.QUERY)).toList();
        List<PairwiseAlignment> near = new ArrayList<>();
        int next = 0;
        long unplaced = 0;
        for (Ranges.Range stretch : ranges.stretches(Ranges.of(Side.QUERY, alignments))) {
            while (next < inOrder.size() && inOrder.get(next).start(Side.QUERY) <= stretch.end() + MOST_REACH) {
                near.add(inOrder.get(next++));
            }
            near.removeIf(alignment -> alignment.end(Side.QUERY) < stretch.start() - MOST_REACH);
            if (!ranges.place(stretch, near) && stretch.length() >= LEAST_LENGTH) {
                unplaced += stretch.length();
            }
        }
        if (4 * unplaced > neighbour.length()) {
            throw new TammarException(
                    name + ": over a quarter of this neighbour is Ns that no alignment places, so"
                            + " it may have any marker; leave it out, or cut it into contigs at its Ns to take them for absent");
        }
        return ranges.unknown;
    }

    /** The neighbour's runs of other letters, joined across islands that are too short to place them. */
    private List<Ranges.Range> stretches(Ranges aligned) {
        Breaks breaks = neighbour.breaks();
        List<Ranges.Range> stretches = new ArrayList<>();
        boolean mayJoin = false;
        for (long run = 0; run < breaks.count(); run++) {
            Ranges.Range range =
                    new Ranges.Range(breaks.starts().get(run), breaks.ends().get(run));
            boolean isSeparator = breaks.letters().get(run) == Breaks.SEPARATOR;
            if (!isSeparator) {
                boolean joins = mayJoin && areOneStretch(stretches.getLast(), range, aligned);
                stretches.add(joins ? new Ranges.Range(stretches.removeLast().start(), range.end()) : range);
            }
            mayJoin = !isSeparator;
        }
        return stretches;
    }

    private static boolean areOneStretch(Ranges.Range first, Ranges.Range second, Ranges aligned) {
        Ranges.Range island = new Ranges.Range(/* start= */ first.end(), /* end= */ second.start());
        return island.length() <= MATCH_REACH
                || (island.length() <= Math.min(first.length() + second.length(), LONGEST_ISLAND)
                        && aligned.countMissing(island.start(), island.end()) == island.length());
    }

    /** Returns whether any alignment tells where the stretch lies. */
    private boolean place(Ranges.Range stretch, List<PairwiseAlignment> near) {
        int contig = neighbour.contigs().contigAt(stretch.start());
        long reach = Math.min(MOST_REACH, LEAST_REACH + stretch.length());
        List<Edge> starts = new ArrayList<>();
        List<Edge> ends = new ArrayList<>();
        for (PairwiseAlignment alignment : near) {
            if (neighbour.contigs().contigAt(alignment.start(Side.QUERY)) != contig) {
                continue;
            }
            addAlignedPart(stretch, alignment);
            long before = stretch.start() - alignment.end(Side.QUERY);
            long after = alignment.start(Side.QUERY) - stretch.end();
            if (before <= reach && alignment.start(Side.QUERY) < stretch.start()) {
                starts.add(edge(alignment, !alignment.isReverse(), before));
            }
            if (after <= reach && alignment.end(Side.QUERY) > stretch.end()) {
                ends.add(edge(alignment, alignment.isReverse(), after));
            }
        }
        boolean isPlaced = !starts.isEmpty() || !ends.isEmpty();
        keepNearest(starts, stretch);
        keepNearest(ends, stretch);
        if (stretch.length() >= LEAST_LENGTH) {
            starts.forEach(edge -> addBeyond(edge, ends, stretch.length()));
            ends.forEach(edge -> addBeyond(edge, starts, stretch.length()));
        }
        return isPlaced;
    }

    /** An alignment further off may be parted from the stretch by a true indel. One that passes through it has no edge. */
    private static void keepNearest(List<Edge> edges, Ranges.Range stretch) {
        long nearest = edges.stream()
                .mapToLong(edge -> Math.max(0, edge.distance))
                .min()
                .orElse(0);
        edges.removeIf(edge -> edge.distance > nearest + LEAST_REACH || -edge.distance >= stretch.length());
    }

    private void addAlignedPart(Ranges.Range stretch, PairwiseAlignment alignment) {
        if (alignment.start(Side.QUERY) < stretch.end() && alignment.end(Side.QUERY) > stretch.start()) {
            PairwiseAlignment part =
                    alignment.slice(Side.QUERY, stretch.start() - MATCH_REACH, stretch.end() + MATCH_REACH);
            if (part != null) {
                unknown.add(part.start(Side.REFERENCE), part.end(Side.REFERENCE));
            }
        }
    }

    private Edge edge(PairwiseAlignment alignment, boolean ascends, long distance) {
        return new Edge(
                pivot.contigs().contigAt(alignment.start(Side.REFERENCE)),
                ascends ? alignment.end(Side.REFERENCE) + distance : alignment.start(Side.REFERENCE) - distance,
                ascends,
                distance);
    }

    /** From one edge up to the nearest of the stretch's other edges that agrees with it, or else for its length. */
    private void addBeyond(Edge edge, List<Edge> opposite, long length) {
        long hidden = opposite.stream()
                .filter(other -> other.contig == edge.contig && other.ascends != edge.ascends)
                .mapToLong(other -> edge.ascends ? other.position - edge.position : edge.position - other.position)
                .filter(distance -> distance >= -LEAST_REACH && distance <= length + LONGEST_INSERTION)
                .min()
                .orElse(length);
        long from = Math.max(
                edge.ascends ? edge.position : edge.position - hidden,
                pivot.contigs().start(edge.contig));
        long to = Math.min(
                edge.ascends ? edge.position + hidden : edge.position,
                pivot.contigs().end(edge.contig));
        if (from < to) {
            unknown.add(from, to);
        }
    }
}
