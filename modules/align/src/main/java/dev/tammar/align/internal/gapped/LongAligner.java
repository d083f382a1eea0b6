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
 * Aligns a long query with the reference base by base: onward from a match, or between two. One instance serves one thread.
 *
 * <p>Idea: an extension uses the cheapest means that is safe. It slides over matches and lone errors by words. Where
 * errors lie closer, {@link NarrowBand} follows the alignment. Where the score dips, {@link WideBand} looks for a long
 * gap or for the end. Each band's path is kept only up to an exact match near its end, through which any best path very
 * likely runs, and the next means starts there.
 *
 * <p>Cost: linear in the length, in memory that does not grow with it.
 */
public final class LongAligner {
    /** An error is lone if so many bases match before it, and {@link #MATCHES_AFTER} after it in just one reading. */
    private static final int MATCHES_BEFORE = 12;

    private static final int MATCHES_AFTER = 20;

    /** The readings of a lone error. */
    private static final int[] LONE_ERRORS = {
        Cigar.element(Cigar.DIFFERENT, 1),
        Cigar.element(Cigar.INSERTION, 1),
        Cigar.element(Cigar.DELETION, 1),
        Cigar.element(Cigar.INSERTION, 2),
        Cigar.element(Cigar.DELETION, 2)
    };

    /** A band starts up to so many bases before the error that it is to explain. */
    private static final int RUN_UP = 12;

    /** The bases of the narrow band's first run. Each run that follows at once takes twice as many. */
    private static final int FIRST_RUN = 80;

    /** A band's path is left at a match among its last bases: so many, or the last half if that is fewer. */
    private static final int LAST_BASES = 56;

    /** That match starts at least so many bases before the path's end, where the path is still a guess. */
    private static final int UNSURE_BASES = 24;

    /** The wide band goes at least so many bases past a dip before it hands back. */
    private static final int PAST_DIP = 32;

    /** The most bases of the query in one extension of the wide band. */
    private static final int WIDE_RUN = 1024;

    // A join may take so many cells for each base of the whole query, within bounds that suit a short read and memory.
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

    // Where the extension in hand has come to, and where it must stop.
    private long offset;
    private long position;
    private long queryEnd;
    private long referenceEnd;

    /**
     * How far a score may fall below its best.
     *
     * @param narrow before the wide band takes over
     * @param allowance what the narrow band forgives for each base. Bases that are badly read lose slowly, and those past a
     *     long gap fast.
     * @param wide before an extension ends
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
     * Adds the edits of the best alignment from a box's start that stays within it, and returns its score.
     *
     * @param credit the score that the alignment has elsewhere. A chance match has little, and is given up sooner.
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

    /** Adds the edits of the best alignment from a box's start to its end, within some diagonals of those two. */
    public void join(Box box, int slack, CigarList edits) {
        score(box, slack);
        wide.traceBack(letters, backward);
        edits.addReversed(backward);
    }

    /** How many letters of a box are no bases, on both sides together. */
    public long countOthers(Box box) {
        return query.countOthers(box.offset(), box.queryEnd())
                + reference.countOthers(box.position(), box.referenceEnd());
    }

    /** The score of {@link #join}'s alignment. */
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

    /** How many of the last matches a band should see again: a few, and any short simple repeat. */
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

    /** The one reading of the next error after which the sequences match again, or 0. A simple repeat has too many. */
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

    /** Returns the offset at which the band lost its way or met an end, or -1 if it went well. */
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

    /** Returns whether the extension is over. */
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

    /** Adds a band's path into the longest match among its last bases, outside simple repeats if it can. */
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

    /** Of a sure match, the bases that are kept. */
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
