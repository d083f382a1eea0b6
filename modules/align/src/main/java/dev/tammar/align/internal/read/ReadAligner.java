package dev.tammar.align.internal.read;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.fill.ChainAligner;
import dev.tammar.align.internal.fill.Segment;
import dev.tammar.align.internal.rivals.Ranking;
import dev.tammar.align.internal.rivals.RivalRanker;
import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.SimpleRepeats;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.index.internal.Index;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Maps a long read. It splits the read into parts, puts each on the best copy of its locus, and gives each a MAPQ. One
 * instance serves one thread. Except for ties, the result does not depend on the read's strand, the reference's strand
 * or the order of contigs.
 */
public final class ReadAligner {
    /** The most suboptimal hits of one part that are aligned, when secondary alignments are requested. */
    private static final int MOST_LISTED = 5;

    /** A part that ends within this many bases of its contig's end is taken to run off the contig. */
    private static final int NEAR_END = 50;

    /**
     * The most reference bases that two parts at an inversion's breakpoint may share, by chance or through a short
     * repeat.
     */
    private static final int MOST_SHARED = 200;

    /**
     * The shortest piece, in bases, that is placed among the copies of a repeat by itself. A shorter one could not tell
     * them apart.
     */
    private static final int SHORTEST_FLANK = 300;

    /** A part with at least this many bases outside simple repeats keeps its full score. */
    private static final int ENOUGH_BASES = 1024;

    private final ReadParameters parameters;
    private final ChainAligner engine;
    private final LongQuery query;
    private final TextStrands reference;
    private final Neighbourhoods neighbourhoods;
    private final RivalRanker ranker;
    private final Overhangs overhangs;
    private final BitSet altContigs;
    private final boolean listsRivals;

    /** Creates an aligner. The two sets hold contig indexes, and {@code listsRivals} requests secondary alignments. */
    public ReadAligner(
            Index index, ReadParameters parameters, BitSet altContigs, BitSet circularContigs, boolean listsRivals) {
        this.parameters = parameters;
        this.altContigs = altContigs;
        this.listsRivals = listsRivals;
        engine = new ChainAligner(index, parameters.chaining());
        query = engine.query();
        reference = engine.reference();
        neighbourhoods = new Neighbourhoods(engine);
        ranker = new RivalRanker(index, engine);
        overhangs = new Overhangs(engine, circularContigs);
    }

    public LongWork work() {
        return engine.work();
    }

    /**
     * Maps the upper-case read in {@code letters[from, to)}, and returns its parts, best first. {@code hash}, from the
     * read's name, breaks ties.
     */
    public List<ReadPart> align(byte[] letters, int from, int to, int hash) {
        query.set(letters, from, to);
        List<ReadPart> parts = altContigs.isEmpty() ? place(hash, null) : placeBesideAlt(hash);
        parts.sort(Comparator.comparingLong(part -> -part.alignment().weight()));
        engine.work().endQuery();
        List<ReadPart> placed = parts.stream()
                .filter(part -> part.mapq() >= MappingQuality.CONFIDENT)
                .toList();
        parts.removeIf(part -> placed.stream().anyMatch(other -> isRepeatOverrun(part, other)));
        return parts;
    }

    /**
     * Returns whether {@code part} is a low-MAPQ realignment to reference bases that {@code placed} already covers. A
     * read that ends in a repeat expansion gives such parts, which would look like duplications.
     */
    private static boolean isRepeatOverrun(ReadPart part, ReadPart placed) {
        return part.mapq() < MappingQuality.CONFIDENT
                && part.alignment().weight() < placed.alignment().weight()
                && part.alignment().isReverse() == placed.alignment().isReverse()
                && 4 * part.alignment().overlap(Side.REFERENCE, placed.alignment())
                        >= part.alignment().length(Side.REFERENCE);
    }

    private boolean isOnAlt(long position) {
        return altContigs.get(reference.contigAt(position));
    }

    /**
     * Maps the read to the primary assembly first, so that ALT contigs do not lower its MAPQ. ALT contigs get only the
     * bases that stay unaligned there, or that align there only through a short repeat.
     */
    private List<ReadPart> placeBesideAlt(int hash) {
        List<ReadPart> parts = place(hash, position -> !isOnAlt(position));
        if (parts.stream()
                        .mapToLong(part -> part.alignment().length(Side.QUERY))
                        .sum()
                < 0.9 * query.length()) {
            for (ReadPart other : place(hash, null)) {
                PairwiseAlignment alignment = other.alignment();
                long taken = parts.stream()
                        .mapToLong(part -> Math.max(part.alignment().overlap(Side.QUERY, alignment), 0))
                        .sum();
                if (!isOnAlt(alignment.start(Side.REFERENCE))) {
                    continue;
                }
                if (2 * taken < alignment.length(Side.QUERY)) {
                    parts.removeIf(part -> 2 * part.alignment().overlap(Side.QUERY, alignment)
                            > part.alignment().length(Side.QUERY));
                }
                addUntaken(other, parts);
            }
        }
        return parts;
    }

    /**
     * Adds to {@code others} each stretch of {@code part} that none of them covers on the read, if it scores enough.
     */
    private void addUntaken(ReadPart part, List<ReadPart> others) {
        List<PairwiseAlignment> taken = others.stream()
                .map(ReadPart::alignment)
                .sorted(PairwiseAlignment.along(Side.QUERY))
                .toList();
        for (int i = 0; i <= taken.size(); i++) {
            PairwiseAlignment free = part.alignment()
                    .slice(
                            Side.QUERY,
                            i == 0 ? 0 : taken.get(i - 1).end(Side.QUERY),
                            i == taken.size() ? query.length() : taken.get(i).start(Side.QUERY));
            if (free != null && free.weight() >= parameters.chaining().minScore()) {
                others.add(new ReadPart(free, part.mapq(), part.rivalScore(), part.rivals()));
            }
        }
    }

    private List<ReadPart> place(int hash, @Nullable LongPredicate allowed) {
        ChainAligner.Result found = engine.align(allowed);
        List<Segment> segments = new ArrayList<>();
        found.aligned().forEach(aligned -> segments.addAll(aligned.segments()));
        RivalRanker.Request request = new RivalRanker.Request(found.chains(), hash, allowed);
        List<PairwiseAlignment> cover = neighbourhoods.cover(segments);
        if (cover.size() > 1 && addBetterCopies(cover, segments, request)) {
            cover = neighbourhoods.cover(segments);
        }
        List<Ranking> rankings = rank(engine.joiner().join(cover), request);

        // Parts that moved to a better repeat copy may now be collinear, so try joining again.
        List<PairwiseAlignment> joined = engine.joiner().join(besideNeighbours(rankings));

        return describe(joined.size() < rankings.size() ? rank(joined, request) : rankings);
    }

    /**
     * Returns each part's best alignment, or a nearly equal one that is collinear with its neighbour. An indel is
     * likelier than a split read.
     */
    private List<PairwiseAlignment> besideNeighbours(List<Ranking> rankings) {
        List<PairwiseAlignment> places =
                new ArrayList<>(rankings.stream().map(Ranking::best).toList());
        for (int i = 1; i < places.size(); i++) {
            boolean movesSecond = places.get(i).weight() <= places.get(i - 1).weight();
            if (!engine.joiner().follows(places.get(i - 1), places.get(i))) {
                int lesser = movesSecond ? i : i - 1;
                places.set(
                        lesser,
                        beside(
                                places.get(movesSecond ? i - 1 : i),
                                rankings.get(lesser),
                                places.get(lesser),
                                movesSecond));
            }
        }
        return places;
    }

    private PairwiseAlignment beside(
            PairwiseAlignment neighbour, Ranking ranking, PairwiseAlignment own, boolean isAfter) {
        long near =
                isAfter ? neighbour.end(Side.REFERENCE) : neighbour.start(Side.REFERENCE) - own.length(Side.REFERENCE);
        return ranking.rivals().stream()
                .filter(rival -> rival.isSeen()
                        && rival.lag() <= parameters.chaining().minScore()
                        && Math.abs(rival.start() - near)
                                <= parameters.chaining().maxGap())
                .sorted(Comparator.comparingLong(rival -> Math.abs(rival.start() - near)))
                .limit(MOST_LISTED)
                .map(rival -> rival.alignment().get())
                .filter(Objects::nonNull)
                .map(place -> place.slice(Side.QUERY, own.start(Side.QUERY), own.end(Side.QUERY)))
                .filter(place -> place != null
                        && (isAfter
                                ? engine.joiner().follows(neighbour, place)
                                : engine.joiner().follows(place, neighbour)))
                .findFirst()
                .orElse(own);
    }

    /**
     * Adds to {@code segments} a better repeat copy for each piece that has one, and returns whether any had. In a
     * tandem array, each flank of a gap must find its own copy.
     */
    private boolean addBetterCopies(
            List<PairwiseAlignment> pieces, List<Segment> segments, RivalRanker.Request request) {
        int known = segments.size();
        for (PairwiseAlignment piece : pieces) {
            PairwiseAlignment better =
                    piece.length(Side.QUERY) < SHORTEST_FLANK ? null : ranker.onBetterCopy(piece, request);
            if (better != null && piece.overlap(Side.QUERY, better) > 0) {
                long from = Math.max(piece.start(Side.QUERY), better.start(Side.QUERY));
                segments.add(new Segment(better, from + piece.overlap(Side.QUERY, better) / 2));
            }
        }
        return segments.size() > known;
    }

    private List<Ranking> rank(List<PairwiseAlignment> candidates, RivalRanker.Request request) {
        List<PairwiseAlignment> kept =
                candidates.stream().filter(this::isWorthKeeping).toList();
        List<Ranking> rankings = new ArrayList<>();
        for (int i = 0; i < kept.size(); i++) {
            long from = i == 0 ? 0 : rankings.getLast().best().end(Side.QUERY);
            long to = i + 1 == kept.size() ? query.length() : kept.get(i + 1).start(Side.QUERY);
            rankings.add(ranker.rank(kept.get(i), from, to, request));
        }
        return rankings;
    }

    /**
     * Returns whether an alignment scores enough to report. A simple repeat, which any two genomes share, must also be
     * at least half of the read.
     */
    private boolean isWorthKeeping(PairwiseAlignment alignment) {
        return alignment.weight() >= parameters.chaining().minScore()
                && (2 * alignment.length(Side.QUERY) >= query.length() || !isSimpleRepeat(alignment));
    }

    private boolean isSimpleRepeat(PairwiseAlignment alignment) {
        return informativeWeight(alignment) < parameters.chaining().minScore();
    }

    /** Returns the alignment's score, with long gaps discounted, scaled down by the fraction that is simple repeat. */
    private long informativeWeight(PairwiseAlignment alignment) {
        long length = alignment.length(Side.REFERENCE);

        long outside = SimpleRepeats.basesOutside(
                reference, alignment.start(Side.REFERENCE), alignment.end(Side.REFERENCE), ENOUGH_BASES);
        return outside >= ENOUGH_BASES ? alignment.weight() : alignment.weight() * outside / length;
    }

    private List<ReadPart> describe(List<Ranking> rankings) {
        List<PairwiseAlignment> alignments =
                rankings.stream().map(Ranking::best).toList();
        List<ReadPart> parts = new ArrayList<>();
        for (int i = 0; i < rankings.size(); i++) {
            Ranking ranking = rankings.get(i);
            PairwiseAlignment best = ranking.best();
            int mapq = MappingQuality.of(ranking, informativeWeight(best), unexplained(best, alignments), parameters);
            long rivalScore = ranking.rivals().stream()
                    .filter(Ranking.Rival::isSeen)
                    .findFirst()
                    .map(rival -> best.score() - rival.lag())
                    .orElse(0L);
            PairwiseAlignment before = i == 0 ? null : alignments.get(i - 1);
            PairwiseAlignment after = i + 1 == alignments.size() ? null : alignments.get(i + 1);
            PairwiseAlignment trimmed = trimAgainst(after, trimAgainst(before, best));
            parts.add(new ReadPart(
                    query.asGiven(trimmed, reference), mapq, (int) Math.max(rivalScore, 0), listRivals(ranking)));
            long from = before == null ? 0 : before.end(Side.QUERY);
            long to = after == null ? query.length() : after.start(Side.QUERY);
            for (PairwiseAlignment overhang : overhangs.of(best, from, to)) {
                parts.add(new ReadPart(query.asGiven(overhang, reference), mapq, 0, List.of()));
            }
        }
        return parts;
    }

    /**
     * Counts the read bases that are not in {@code part}, not in another well-aligned part, and not past the end of
     * this part's contig.
     */
    private long unexplained(PairwiseAlignment part, List<PairwiseAlignment> all) {
        long position = part.start(Side.REFERENCE);
        long from = position - reference.contigStart(position) <= NEAR_END ? part.start(Side.QUERY) : 0;
        long to = reference.contigEnd(position) - part.end(Side.REFERENCE) <= NEAR_END
                ? part.end(Side.QUERY)
                : query.length();
        long unexplained = to - from;
        for (PairwiseAlignment other : all) {
            boolean isInside = other.start(Side.QUERY) >= from && other.end(Side.QUERY) <= to;
            if (isInside && (other.equals(part) || MappingQuality.excess(other, 1, parameters) == 0)) {
                unexplained -= MappingQuality.alignedBases(other);
            }
        }
        return unexplained;
    }

    /**
     * At an inversion's breakpoint, trims from {@code part} the reference bases that it shares with a better
     * {@code neighbour}.
     */
    private PairwiseAlignment trimAgainst(@Nullable PairwiseAlignment neighbour, PairwiseAlignment part) {
        if (neighbour == null || neighbour.weight() < part.weight()) {
            return part;
        }
        long start = reference.mirror(neighbour.end(Side.REFERENCE));
        long end = reference.mirror(neighbour.start(Side.REFERENCE));
        long shared = Math.min(end, part.end(Side.REFERENCE)) - Math.max(start, part.start(Side.REFERENCE));
        if (shared <= 0 || shared > Math.min(MOST_SHARED, part.length(Side.REFERENCE) / 3)) {
            return part;
        }
        PairwiseAlignment rest = start <= part.start(Side.REFERENCE)
                ? part.slice(Side.REFERENCE, end, Long.MAX_VALUE)
                : part.slice(Side.REFERENCE, 0, start);
        return Objects.requireNonNullElse(rest, part);
    }

    private List<PairwiseAlignment> listRivals(Ranking ranking) {
        List<PairwiseAlignment> listed = new ArrayList<>();
        for (int i = 0; listsRivals && i < ranking.rivals().size() && listed.size() < MOST_LISTED; i++) {
            PairwiseAlignment rival = ranking.rivals().get(i).alignment().get();
            if (rival != null) {
                listed.add(query.asGiven(rival, reference));
            }
        }
        return listed;
    }
}
