package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.SimpleRepeats;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;

/**
 * Aligns a long query to the reference base by base, either extending from a match or connecting two. One instance
 * serves one thread.
 *
 * <p>Idea: an extension uses the cheapest method that is safe. Matches and isolated errors are passed by comparing 32
 * bases at a time. Where errors are closer together, {@link NarrowBand} follows the alignment. Where the score dips,
 * {@link WideBand} looks for a long gap or for the end. Each band's path is kept only up to an exact match near its
 * end, which any optimal path very likely contains, and the next method starts there.
 *
 * <p>Cost: linear in the length, in memory that does not grow with it.
 */
public final class LongAligner {
    /**
     * An error is isolated if this many bases match before it, and {@link #MATCHES_AFTER} match after it under exactly
     * one of the {@link #LONE_ERRORS}.
     */
    private static final int MATCHES_BEFORE = 12;

    private static final int MATCHES_AFTER = 20;

    /** The kinds of isolated error: a mismatch, or an indel of one or two bases. */
    private static final int[] LONE_ERRORS = {
        Cigar.element(Cigar.DIFFERENT, 1),
        Cigar.element(Cigar.INSERTION, 1),
        Cigar.element(Cigar.DELETION, 1),
        Cigar.element(Cigar.INSERTION, 2),
        Cigar.element(Cigar.DELETION, 2)
    };

    /** A band starts this many bases before the error that it has to explain, or more inside a simple repeat. */
    private static final int RUN_UP = 12;

    /** The length in bases of the narrow band's first run. Each run that follows immediately is twice as long. */
    private static final int FIRST_RUN = 80;

    /**
     * A band's path is cut at a match within this many bases of its end, or within its second half if that is shorter.
     */
    private static final int LAST_BASES = 56;

    /**
     * The match at which a band's path is cut must start at least this many bases before the path's end, which is
     * unreliable.
     */
    private static final int UNSURE_BASES = 24;

    /** The wide band continues at least this many bases past a dip in the score before the cheaper methods resume. */
    private static final int PAST_DIP = 32;

    /** The most query bases in one run of the wide band. */
    private static final int WIDE_RUN = 1024;

    // The budget of matrix cells for connecting two matches, for each base of the whole query, with its lower and upper
    // limits.
    private static final int JOIN_CELLS_PER_BASE = 64;
    private static final int FEWEST_JOIN_CELLS = 1 << 18;
    private static final int MOST_JOIN_CELLS = 1 << 22;

    private final DoubleStrand query;
    private final DoubleStrand reference;
    private final Scoring scoring;
    private final DropOffs dropOffs;
    private final LongWork work;
    private final BandLetters letters = new BandLetters();
    private final NarrowBand narrow;
    private final WideBand wide;
    private final GapSlider slider;
    private final CigarList backward = new CigarList();
    private final CigarList path = new CigarList();

    // The query offset and reference position that the current extension has reached, and those at which it must stop.
    private long offset;
    private long position;
    private long queryEnd;
    private long referenceEnd;

    /**
     * The X-drop thresholds: how far the score may fall below its best.
     *
     * @param narrow the drop at which the wide band takes over from the narrow one
     * @param allowance a bonus for each base in the narrow band. It keeps that band going through noisy bases, which
     *     lose score slowly, but not past a long gap.
     * @param wide the drop at which the extension ends
     */
    public record DropOffs(int narrow, double allowance, int wide) {}

    public LongAligner(DoubleStrand query, DoubleStrand reference, Scoring scoring, DropOffs dropOffs, LongWork work) {
        this.query = query;
        this.reference = reference;
        this.scoring = scoring;
        this.dropOffs = dropOffs;
        this.work = work;
        narrow = new NarrowBand(scoring);
        wide = new WideBand(scoring);
        slider = new GapSlider(query, reference);
    }

    /**
     * Extends from the start of {@code box}, staying within it. Appends the best alignment's CIGAR to {@code edits},
     * and returns its score.
     *
     * @param credit the score that the alignment already has elsewhere. A chance match has little, and is abandoned
     *     sooner.
     */
    public long extend(Box box, long credit, CigarList edits) {
        offset = box.offset();
        position = box.position();
        queryEnd = box.queryEnd();
        referenceEnd = box.referenceEnd();
        path.clear();
        int run = FIRST_RUN;
        for (boolean isOver = false; !isOver; ) {
            long handedOver = offset;
            slide();
            if (offset == queryEnd || position == referenceEnd) {
                break;
            }
            run = offset - handedOver >= MATCHES_AFTER ? FIRST_RUN : run;
            takeBack(path.endsWith(Cigar.EQUAL) ? runUp((int) Math.min(offset - handedOver, lastLength())) : 0);
            long dip = followNarrowBand(run);
            run = Math.min(2 * run, NarrowBand.MAX_LETTERS);
            if (dip >= 0) {
                long earned = credit + scoring.match() * (offset - box.offset());
                isOver = followWideBand(dip, (int) Math.min(dropOffs.wide(), dropOffs.narrow() + earned / 4));
            }
        }
        slider.improve(path, box.offset(), box.position());
        return addBestPrefix(edits);
    }

    /**
     * Aligns the two ranges of {@code box} end to end, in a band with {@code slack} extra diagonals, and appends the
     * CIGAR to {@code edits}.
     */
    public void join(Box box, int slack, CigarList edits) {
        score(box, slack);
        wide.traceBack(letters, backward);
        edits.addReversed(backward);
    }

    /** Counts the Ns and other ambiguity codes in both ranges of {@code box}. */
    public long countOthers(Box box) {
        return query.countOthers(box.offset(), box.queryEnd())
                + reference.countOthers(box.position(), box.referenceEnd());
    }

    /** Returns the score of the alignment that {@link #join} would make. */
    public int score(Box box, int slack) {
        letters.load(
                query, box.offset(), (int) box.queryBases(), reference, box.position(), (int) box.referenceBases());
        int score = wide.join(
                letters,
                slack,
                Math.clamp(JOIN_CELLS_PER_BASE * query.strandLength(), FEWEST_JOIN_CELLS, MOST_JOIN_CELLS));
        work.cells += wide.cells();
        return score;
    }

    private int room() {
        return (int) Math.min(Math.min(queryEnd - offset, referenceEnd - position), Cigar.MAX_LENGTH);
    }

    private int lastLength() {
        return Cigar.length(path.get(path.size() - 1));
    }

    private void add(int element) {
        path.add(element);
        offset += Cigar.queryBases(element);
        position += Cigar.referenceBases(element);
    }

    /**
     * Returns how many of the last {@code matches} matching bases a band should realign: a few, plus any short simple
     * repeat.
     */
    private int runUp(int matches) {
        int bases = RUN_UP;
        while (bases < Math.min(matches, FIRST_RUN / 2) && isSimple(position - bases)) {
            bases += RUN_UP;
        }
        return Math.min(bases, matches);
    }

    private boolean isSimple(long from) {
        return SimpleRepeats.isSimple(reference.window(from), RUN_UP);
    }

    private void takeBack(int matches) {
        path.shortenLast(matches);
        offset -= matches;
        position -= matches;
    }

    private void slide() {
        for (int error = 0; ; add(error)) {
            add(Cigar.element(Cigar.EQUAL, query.shared(offset, reference, position, room())));
            boolean mayBeLone =
                    path.endsWith(Cigar.EQUAL) && lastLength() >= MATCHES_BEFORE && room() >= Bases.PER_WORD;
            error = mayBeLone ? loneError() : 0;
            if (error == 0) {
                return;
            }
        }
    }

    /**
     * Returns the next error as a CIGAR element, if exactly one kind of error lets the sequences match again. Returns 0
     * otherwise, and in a simple repeat.
     */
    private int loneError() {
        if ((query.otherMask(offset) | reference.otherMask(position)) != 0) {
            return 0;
        }
        long queryWord = query.window(offset);
        long referenceWord = reference.window(position);
        int readings = 0;
        int found = 0;
        for (int error : LONE_ERRORS) {
            long differences =
                    (queryWord << (2 * Cigar.queryBases(error))) ^ (referenceWord << (2 * Cigar.referenceBases(error)));
            int fits = (MATCHES_AFTER - 1 - Bases.leadingMatches(differences)) >> 31;
            readings -= fits;
            found |= error & fits;
        }
        return readings == 1 && !SimpleRepeats.isSimple(referenceWord, MATCHES_AFTER) ? found : 0;
    }

    private void load(int queryBases, int referenceBases) {
        letters.load(query, offset, (int) Math.min(queryBases, queryEnd - offset), reference, position, (int)
                Math.min(referenceBases, referenceEnd - position));
    }

    /**
     * Runs the narrow band for {@code bases} bases. Returns -1 if it succeeded, or else the query offset at which it
     * lost the alignment or met an end.
     */
    private long followNarrowBand(int bases) {
        if (!narrow.suitsScores() || room() < FIRST_RUN / 2) {
            return offset + FIRST_RUN;
        }
        long start = offset;
        boolean meetsEnd = room() <= bases;
        load(bases, bases);
        boolean wentWell = narrow.run(letters, dropOffs.narrow(), dropOffs.allowance());
        work.cells += (long) NarrowBand.CELLS_PER_STEP * narrow.steps();
        if (narrow.traceBack(letters, backward)) {
            addUpToSureMatch();
        }
        return wentWell && !meetsEnd && offset > start ? -1 : start + narrow.reached();
    }

    /** Runs the wide band past the query offset {@code dip}, and returns whether the extension has ended. */
    private boolean followWideBand(long dip, int dropOff) {
        long start = offset;
        load(WIDE_RUN, WIDE_RUN + WIDE_RUN / 2);
        boolean isBest = wide.extend(letters, dropOff, (int) Math.min(dip - offset + PAST_DIP, WIDE_RUN / 2));
        work.cells += wide.cells();
        wide.traceBack(letters, backward);
        if (!isBest) {
            addUpToSureMatch();
        }
        boolean isOver = offset == start;
        for (int i = backward.size() - 1; isOver && i >= 0; i--) {
            add(backward.get(i));
        }
        return isOver;
    }

    /** Appends a band's path up to the longest exact match near its end, preferring a match outside simple repeats. */
    private void addUpToSureMatch() {
        int bases = 0;
        long end = position;
        for (int i = 0; i < backward.size(); i++) {
            bases += Cigar.queryBases(backward.get(i));
            end += Cigar.referenceBases(backward.get(i));
        }
        int surest = 0;
        int sure = backward.size();
        for (int i = 0, passed = 0;
                i < backward.size() && (passed <= Math.min(LAST_BASES, bases / 2) || surest == 0);
                i++) {
            int element = backward.get(i);
            int length = Cigar.length(element);
            passed += Cigar.queryBases(element);
            end -= Cigar.referenceBases(element);
            if (Cigar.operation(element) == Cigar.EQUAL && length > Math.max(surest, 1) && passed >= UNSURE_BASES) {
                int sureness = isSimple(end + Math.max(kept(length) - RUN_UP / 2, 0)) ? 1 : length;
                sure = sureness > surest ? i : sure;
                surest = Math.max(surest, sureness);
            }
        }
        for (int i = backward.size() - 1; i >= sure; i--) {
            add(i > sure ? backward.get(i) : Cigar.element(Cigar.EQUAL, kept(Cigar.length(backward.get(i)))));
        }
    }

    /** Returns the number of bases to keep of the match of {@code length} bases at which a band's path is cut. */
    private static int kept(int length) {
        return Math.max(length / 2, length - RUN_UP);
    }

    private long addBestPrefix(CigarList edits) {
        long score = 0;
        long best = 0;
        int end = 0;
        for (int i = 0; i < path.size(); i++) {
            score += scoring.of(path.get(i));
            if (score >= best) {
                best = score;
                end = i + 1;
            }
        }
        for (int i = 0; i < end; i++) {
            edits.add(path.get(i));
        }
        return best;
    }
}
