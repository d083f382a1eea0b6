package dev.tammar.compare.internal.homology;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.fill.TwoWayExtension;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.SimpleRepeats;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the local alignments of a genome with every target that resembles it, and not only with the best.
 *
 * <p>Idea: the genome streams past a {@link SeedTable}. A hit that lies on no alignment found so far, and has similar
 * bases beside it, is extended by the aligner of long reads and contigs. The scores are blastn's, so that alignments
 * end where users expect them to.
 *
 * <p>Cost: linear in the genome, and in the length of its alignments.
 */
public final class HomologySearch {
    public static final Scoring SCORING = Scoring.twoPiece(2, 3, 5, 2);

    /** A longer gap is an insertion or a deletion between two alignments, and no part of either one's identity. */
    public static final int LONGEST_GAP = 50;

    /** The score of 30 matching bases, which chance does not reach between a genome and its targets. */
    public static final int MIN_SCORE = 60;

    /** Below this identity the score of an alignment hardly rises, and its seeds are too few. */
    public static final double LEAST_IDENTITY = 0.7;

    /** An alignment stops at its last match, which may be this far from a contig's end that cuts it. */
    public static final int END_SLACK = 20;

    private static final LongAligner.DropOffs DROP_OFFS = new LongAligner.DropOffs(36, 0, 110);

    /** A hit that is extended is seldom chance, so it gets the whole drop-off from its first base on. */
    private static final int CREDIT = 300;

    /** A hit with at most so many mismatches in its window of 32 bases is seldom chance. */
    private static final int SURE_MISMATCHES = 5;

    /** The length of a shorter alignment cannot be told by whole words, so a sure hit has to speak for it. */
    private static final int SHORTEST_ESTIMATE = 2 * Bases.PER_WORD;

    private static final int REMEMBERED_DIAGONALS = 1 << 12;

    /**
     * How closely to search.
     *
     * @param step the bases from one seed of the genome to the next
     * @param mostHits for each seed; those on earlier targets come first
     * @param band a hit this many diagonals from a known alignment, or fewer, is taken to lie on it
     * @param shortest a shorter alignment may be missed, unless it ends a contig
     * @param allowed tests a hit by its positions in the genome and in the targets
     */
    public record Effort(int step, int mostHits, int band, int shortest, HitTest allowed) {
        public static final Effort EXHAUSTIVE = new Effort(1, Integer.MAX_VALUE, 0, 0, (_, _) -> true);
    }

    public interface HitTest {
        boolean test(long genomePosition, long targetPosition);
    }

    /** A stretch of the genome between two contig ends or scaffold gaps, with its alignments. They may overlap. */
    public record Stretch(Range range, List<Homology> homologies) {}

    private final TextStrands genome;
    private final TextStrands targets;
    private final Effort effort;
    private final TwoWayExtension extension;

    /** The alignments that may hold the next hit, by twice the number of their target, plus 1 on the reverse strand. */
    private final Map<Integer, List<Homology>> open = new HashMap<>();

    // A lossy hash table of diagonals, each with the position in the genome up to which its hits need no look.
    private final long[] settledDiagonals = new long[REMEMBERED_DIAGONALS];
    private final long[] settledEnds = new long[REMEMBERED_DIAGONALS];
    private final LengthEstimate estimate;

    private HomologySearch(PackedText genome, PackedText targets, Effort effort) {
        this.genome = new TextStrands(genome);
        this.targets = new TextStrands(targets);
        this.effort = effort;
        LongAligner aligner = new LongAligner(this.genome, this.targets, SCORING, DROP_OFFS, new LongWork());
        estimate = new LengthEstimate(this.genome, this.targets);
        extension = new TwoWayExtension(this.genome, this.targets, SCORING, aligner);
    }

    /** Passes on each stretch of the genome in turn. The tables hold seeds of different targets. */
    public static void run(
            ContigRange genome, PackedText targets, List<SeedTable> tables, Effort effort, Consumer<Stretch> work) {
        HomologySearch search = new HomologySearch(genome.text(), targets, effort);
        List<SeedTable.Lookup> lookups =
                tables.stream().map(table -> table.new Lookup(genome.text())).toList();
        for (List<Range> runs : SequencedStretches.runsOf(genome)) {
            Stretch stretch = new Stretch(
                    new Range(runs.getFirst().start(), runs.getLast().end()), new ArrayList<>());
            lookups.forEach(lookup -> search.scan(lookup, runs, stretch));
            work.accept(stretch);
        }
    }

    private void scan(SeedTable.Lookup lookup, List<Range> runs, Stretch stretch) {
        open.clear();
        int span = lookup.seed().span();
        SeedTable.Hits hits = (genomePlace, targetPlace, mismatches) -> {
            boolean reverse = ((genomePlace ^ targetPlace) & 1) != 0;
            // A point after the seed's first base, as the target reads it. The bases on both sides of it match.
            long position = (genomePlace >>> 1) + (reverse ? span - 1 : 1);
            long target = (targetPlace >>> 1) + 1;
            long offset = reverse ? genome.mirror(position) : position;
            // The span keeps the diagonals of two tables apart.
            long diagonal = (offset - target) * Bases.PER_WORD + span;
            int slot = (int) ((diagonal * 0x9E37_79B9_7F4A_7C15L) >>> 40) & (REMEMBERED_DIAGONALS - 1);
            if ((diagonal != settledDiagonals[slot] || position >= settledEnds[slot])
                    && effort.allowed().test(position, target)) {
                settledDiagonals[slot] = diagonal;
                settledEnds[slot] = follow(offset, target, mismatches <= SURE_MISMATCHES, stretch);
            }
        };
        runs.forEach(run -> lookup.scan(run.start(), run.end(), effort.step(), effort.mostHits(), hits));
    }

    /** Extends a hit if that is worthwhile. Returns the position in the genome up to which its diagonal is settled. */
    private long follow(long offset, long target, boolean isSure, Stretch stretch) {
        boolean reverse = genome.isReverse(offset);
        long position = reverse ? genome.mirror(offset) : offset;
        int strand = 2 * targets.contigAt(target) + (reverse ? 1 : 0);
        Homology holder = holderAmong(open.getOrDefault(strand, List.of()), position, target);
        if (holder != null) {
            return holder.alignment().end(Side.QUERY);
        }
        if (SimpleRepeats.isSimple(targets.window(target), Bases.PER_WORD)) {
            return position;
        }
        Range range = stretch.range();
        Box bounds = new Box(
                reverse ? genome.mirror(range.end()) : range.start(),
                reverse ? genome.mirror(range.start()) : range.end(),
                targets.contigStart(target),
                targets.contigEnd(target));
        long enough = Math.max(effort.shortest() - Bases.PER_WORD / 2, SHORTEST_ESTIMATE);
        long before = estimate.from(
                new Box(bounds.offset(), offset, bounds.position(), target).mirrored(genome, targets), enough);
        long after = estimate.from(new Box(offset, bounds.queryEnd(), target, bounds.referenceEnd()), enough);
        boolean endsContig =
                Math.min(offset - before - bounds.offset(), bounds.queryEnd() - offset - after) < Bases.PER_WORD;
        boolean mayBeShort = endsContig || effort.shortest() <= SHORTEST_ESTIMATE;
        if (before + after < enough && !(mayBeShort && isSure)) {
            return mayBeShort ? position : position + (reverse ? before : after);
        }
        PairwiseAlignment found = extension.through(offset, target, bounds, CREDIT);
        Homology homology = new Homology(
                reverse ? found.at(found.start(Side.REFERENCE), genome.mirror(found.end(Side.QUERY)), true) : found);
        open.computeIfAbsent(strand, _ -> new ArrayList<>()).add(homology);
        if (found.score() >= MIN_SCORE) {
            stretch.homologies().add(homology);
        }
        return homology.alignment().end(Side.QUERY);
    }

    /** Also forgets the alignments that the scan has passed. */
    private @Nullable Homology holderAmong(List<Homology> known, long position, long target) {
        for (int i = known.size() - 1; i >= 0; i--) {
            Homology homology = known.get(i);
            if (homology.alignment().end(Side.QUERY) <= position) {
                known.remove(i);
            } else if (Math.abs(homology.targetAt(position) - target) <= effort.band()) {
                return homology;
            }
        }
        return null;
    }
}
