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
import java.util.function.LongUnaryOperator;

/**
 * Finds the local alignments of a genome with every target that resembles it, and not only with the best.
 *
 * <p>Idea: each of the genome's seeds is looked up in a {@link SeedTable} of the targets. A hit is extended with
 * {@link LongAligner} if it lies on no alignment found so far and has similar bases beside it. The scores are blastn's,
 * so that alignments end where users expect them to.
 *
 * <p>Cost: linear in the genome, and in the length of its alignments.
 */
public final class HomologySearch {
    public static final Scoring SCORING = Scoring.twoPiece(2, 3, 5, 2);

    /**
     * The longest gap within one alignment, in bases. A longer one splits the alignment, and so does not lower its
     * identity.
     */
    public static final int LONGEST_GAP = 50;

    /**
     * The minimum score of an alignment: that of 30 matching bases, which a genome and its targets do not reach by
     * chance. A shorter target needs only half of its perfect score.
     */
    public static final int MIN_SCORE = 60;

    /**
     * The lowest identity that can be searched for. Below it, an alignment's score hardly rises and it has too few
     * seeds.
     */
    public static final double LEAST_IDENTITY = 0.7;

    /**
     * An alignment that ends within this many bases of a contig's end counts as reaching it, since alignments stop at
     * their last match.
     */
    public static final int END_SLACK = 20;

    private static final int NARROW_DROP_OFF = 36;

    /** One gap of an extension shifts it by fewer than this many diagonals. */
    private static final int BAND = 100;

    /**
     * A hit within {@link #BAND} diagonals of a long alignment is extended by only this many bases to each side. In a
     * tandem repeat it could otherwise merge into that alignment and follow it for megabases.
     */
    private static final int ECHO_REACH = 1000;

    /**
     * Once this many alignments lie on nearby diagonals, a further hit is extended only if it looks exact. A tandem
     * repeat would otherwise be aligned once for each of its units.
     */
    private static final int MOST_ECHOES = 8;

    /**
     * At most this many alignments to one strand of a target may cover a genome base, which keeps a satellite's cost
     * linear.
     */
    private static final int MOST_OPEN = 32;

    /**
     * The head start, in score, of each extension. Extended hits are seldom chance, so they get the full X-drop from
     * their first base.
     */
    private static final int CREDIT = 300;

    /** A hit counts as strong, and seldom chance, if the 32 bases around its seed have at most this many mismatches. */
    private static final int SURE_MISMATCHES = 5;

    private static final int REMEMBERED_DIAGONALS = 1 << 12;

    /**
     * The settings that trade sensitivity for speed.
     *
     * @param mostHits the most hits that one seed may give; hits on earlier targets are preferred
     * @param dropOff the X-drop: an extension ends where its score falls this far below its best
     * @param shortest maps a target's length to the length of the shortest alignment that must be found. A shorter one
     *     may be missed, unless it reaches the end of a contig of the genome.
     * @param minIdentity an alignment may be missed if no stretch of the {@code shortest} length has this identity
     * @param allowed decides from a hit's positions in the genome and the targets whether it may be extended
     */
    public record Effort(int mostHits, int dropOff, LongUnaryOperator shortest, double minIdentity, HitTest allowed) {}

    public interface HitTest {
        boolean test(long genomePosition, long targetPosition);
    }

    /** A stretch of the genome between two contig ends or scaffold gaps, with its alignments. They may overlap. */
    public record Stretch(Range range, List<Homology> homologies) {}

    private final TextStrands genome;
    private final TextStrands targets;
    private final Effort effort;
    private final TwoWayExtension extension;

    /**
     * The alignments that the scan is still inside. The key is twice the target's index, plus 1 for the reverse strand.
     */
    private final Map<Integer, List<Homology>> open = new HashMap<>();

    // A lossy hash table of diagonals. Each has the genome position up to which further hits on that diagonal can be
    // skipped.
    private final long[] settledDiagonals = new long[REMEMBERED_DIAGONALS];
    private final long[] settledEnds = new long[REMEMBERED_DIAGONALS];
    private final HitPreview preview;

    private HomologySearch(PackedText genome, PackedText targets, Effort effort) {
        this.genome = new TextStrands(genome);
        this.targets = new TextStrands(targets);
        this.effort = effort;
        LongAligner aligner = new LongAligner(
                this.genome,
                this.targets,
                SCORING,
                new LongAligner.DropOffs(NARROW_DROP_OFF, 0, effort.dropOff()),
                new LongWork());
        preview = new HitPreview(this.genome, this.targets);
        extension = new TwoWayExtension(this.genome, this.targets, SCORING, aligner);
    }

    /**
     * Aligns a genome to the targets, and passes each {@link Stretch} of it to {@code work}. Each of the {@code tables}
     * holds the seeds of different targets.
     */
    public static void run(
            ContigRange genome, PackedText targets, List<SeedTable> tables, Effort effort, Consumer<Stretch> work) {
        HomologySearch search = new HomologySearch(genome.text(), targets, effort);
        List<SeedTable.Lookup> lookups =
                tables.stream().map(table -> table.new Lookup(genome.text())).toList();
        for (Range range : SequencedStretches.of(genome)) {
            Stretch stretch = new Stretch(range, new ArrayList<>());
            lookups.forEach(lookup -> search.scan(lookup, stretch));
            work.accept(stretch);
        }
    }

    private void scan(SeedTable.Lookup lookup, Stretch stretch) {
        open.clear();
        int span = lookup.seed().span();
        SeedTable.Hits hits = (genomePlace, targetPlace, mismatches) -> {
            boolean reverse = ((genomePlace ^ targetPlace) & 1) != 0;
            // Extend from just after the seed's first base on the target's strand, where the bases on both sides are
            // known to match.
            long position = (genomePlace >>> 1) + (reverse ? span - 1 : 1);
            long target = (targetPlace >>> 1) + 1;
            long offset = reverse ? genome.mirror(position) : position;
            // Adding the seed's span keeps the diagonals of two seed tables distinct.
            long diagonal = (offset - target) * Bases.PER_WORD + span;
            int slot = (int) ((diagonal * 0x9E37_79B9_7F4A_7C15L) >>> 40) & (REMEMBERED_DIAGONALS - 1);
            if ((diagonal != settledDiagonals[slot] || position >= settledEnds[slot])
                    && effort.allowed().test(position, target)) {
                settledDiagonals[slot] = diagonal;
                settledEnds[slot] = follow(offset, target, mismatches <= SURE_MISMATCHES, stretch);
            }
        };
        lookup.scan(stretch.range().start(), stretch.range().end(), effort.mostHits(), hits);
    }

    /**
     * Extends a hit if that is worthwhile. Returns the genome position up to which further hits on its diagonal can be
     * skipped.
     */
    private long follow(long offset, long target, boolean isSure, Stretch stretch) {
        boolean reverse = genome.isReverse(offset);
        long position = reverse ? genome.mirror(offset) : offset;
        List<Homology> known =
                open.computeIfAbsent(2 * targets.contigAt(target) + (reverse ? 1 : 0), _ -> new ArrayList<>());
        known.removeIf(homology -> homology.alignment().end(Side.QUERY) <= position);
        Range range = stretch.range();
        int echoes = 0;
        for (Homology homology : known) {
            long shift = Math.abs(homology.targetAt(position) - target);
            if (shift == 0) {
                return homology.alignment().end(Side.QUERY);
            }
            echoes += shift <= ECHO_REACH ? 1 : 0;
            if (shift <= BAND && homology.alignment().length(Side.QUERY) > 2 * ECHO_REACH) {
                range = new Range(
                        Math.max(range.start(), position - ECHO_REACH), Math.min(range.end(), position + ECHO_REACH));
            }
        }
        if (known.size() >= MOST_OPEN) {
            return known.stream()
                    .mapToLong(homology -> homology.alignment().end(Side.QUERY))
                    .min()
                    .orElseThrow();
        }
        // Seeds read an IUPAC code as A, so the two bases at the point may not match after all.
        if (genome.shared(offset - 1, targets, target - 1, 2) < 2
                || SimpleRepeats.isSimple(targets.window(target), Bases.PER_WORD)) {
            return position;
        }
        Box bounds = new Box(
                reverse ? genome.mirror(range.end()) : range.start(),
                reverse ? genome.mirror(range.start()) : range.end(),
                targets.contigStart(target),
                targets.contigEnd(target));
        preview.look(offset, target, bounds);
        long shortest = preview.endsGenome() ? 0 : effort.shortest().applyAsLong(bounds.referenceBases());
        boolean isTooShortToTell = shortest <= HitPreview.SHORTEST;
        boolean isPromising = echoes >= MOST_ECHOES
                ? preview.mayHold(shortest, 1)
                : (isTooShortToTell && isSure) || preview.mayHold(shortest, effort.minIdentity());
        if (!isPromising) {
            return isTooShortToTell ? position : position + (reverse ? preview.basesBefore() : preview.basesAfter());
        }
        known.add(extend(offset, target, bounds));
        if (known.getLast().alignment().score() >= Math.min(MIN_SCORE, bounds.referenceBases())) {
            stretch.homologies().add(known.getLast());
        }
        return known.getLast().alignment().end(Side.QUERY);
    }

    /** Returns the alignment through a point, with the genome's positions on its forward strand. */
    private Homology extend(long offset, long target, Box bounds) {
        PairwiseAlignment found = extension.through(offset, target, bounds, CREDIT);
        return new Homology(
                genome.isReverse(offset)
                        ? found.at(found.start(Side.REFERENCE), genome.mirror(found.end(Side.QUERY)), true)
                        : found);
    }
}
