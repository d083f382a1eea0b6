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
 * Finds the ranges of the indexed target (the pivot) that may be hidden in a neighbour's runs of N. They cannot be
 * markers.
 *
 * <p>Idea: the alignments that flank a run of Ns place it on the pivot. If the two flanks agree, everything between
 * them is unknown, whatever the number of Ns, since a scaffold gap seldom has its true length. If only one flank
 * aligns, as many bases are unknown as there are Ns.
 */
public final class UnsequencedRanges {
    /** An alignment that passes through Ns is taken to have a match within this many bases on each side. */
    private static final int MATCH_REACH = 20;

    /**
     * The longest sequence between two runs of N that may be too short to align, so that the runs are treated as one.
     */
    private static final int LONGEST_ISLAND = 200;

    /**
     * An alignment flanks a run of Ns if it ends within this many bases plus the run's length, at most
     * {@link #MOST_REACH}.
     */
    private static final int LEAST_REACH = 50;

    private static final int MOST_REACH = 1000;

    /** A run of Ns shorter than this is ignored, unless an alignment passes through it. */
    private static final int LEAST_LENGTH = 10;

    /** Two flanks agree if the indexed target has at most this many more bases between them than the neighbour has. */
    private static final int LONGEST_INSERTION = 50_000;

    /**
     * One end of a run of Ns, projected onto the indexed target through a flanking alignment.
     *
     * @param ascends whether the run lies at higher positions of the indexed target than {@code position}
     * @param distance the number of bases between the alignment's end and the run
     */
    private record Edge(int contig, long position, boolean ascends, long distance) {}

    private final PackedText pivot;
    private final PackedText neighbour;
    private final Ranges unknown = new Ranges();

    private UnsequencedRanges(PackedText pivot, PackedText neighbour) {
        this.pivot = pivot;
        this.neighbour = neighbour;
    }

    /** Returns whether the genome contains any N or other ambiguity code. */
    public static boolean areIn(PackedText neighbour) {
        return neighbour.countBases() + neighbour.contigs().count() < neighbour.length();
    }

    /**
     * Returns the indexed target's ranges that the neighbour's Ns may hide. Throws if over a quarter of the neighbour
     * is Ns that no alignment places, since those could hide any marker.
     *
     * @param alignments the neighbour's alignments, as the query, to every copy in the indexed target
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
                            + " they could hide any marker; leave this neighbour out, or split it into contigs at the Ns so that they are ignored");
        }
        return ranges.unknown;
    }

    /** Returns the neighbour's runs of N, merging those separated by sequence that is too short to align. */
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

    /** Marks the indexed target's ranges that one run of Ns may hide. Returns whether any alignment places the run. */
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

    /**
     * Keeps only the nearest flanks. A more distant one may be separated from the Ns by a real indel, and one that
     * passes through them is no flank.
     */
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

    /**
     * Marks the indexed target as unknown from {@code edge} to the nearest opposite edge that agrees with it, or else
     * for {@code length} bases.
     */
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
