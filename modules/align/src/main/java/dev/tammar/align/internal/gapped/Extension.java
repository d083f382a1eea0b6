package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;

/**
 * Extends an alignment from an anchor to one side, with gaps.
 *
 * <p>Idea: {@link Wavefronts} cost the square of the penalty, so they run only up to a small one, and then start afresh
 * from an exact match near their end. They give up at a small drop-off, too. Only where {@link ClipProbe} sees the
 * alignment resume do they run again, with a {@link Reach} that is enough to get there.
 *
 * <p>Cost: linear in the length and the penalty, in memory that depends on neither. It is exact up to a penalty of the
 * drop-off.
 */
final class Extension {
    /** The most bases of the read in one run of the wavefronts. */
    private static final int WINDOW = 512;

    /** From the anchor outward. */
    final CigarList path = new CigarList();

    /** With the clip of what the path leaves of the read. */
    int penalty;

    int readBases;
    int textBases;

    private final PackedText text;
    private final Scoring scoring;
    private final Wavefronts wavefronts;
    private final ClipProbe probe;
    private final Reach reach;
    private final boolean isLeftward;

    Extension(PackedText text, Scoring scoring, Wavefronts wavefronts, ClipProbe probe, boolean isLeftward) {
        this.text = text;
        this.scoring = scoring;
        this.wavefronts = wavefronts;
        this.probe = probe;
        reach = new Reach(scoring);
        this.isLeftward = isLeftward;
    }

    /** Becomes so many bases without a gap. */
    void keepGapless(int bases, int newPenalty) {
        path.clear();
        path.add(Cigar.MATCH, bases);
        readBases = textBases = bases;
        penalty = newPenalty;
    }

    /**
     * Extends from a read offset of a gapless alignment, and says whether that came to at most the limit.
     *
     * @param isDeadEnd whether nothing resumes beyond the gapless alignment's end
     */
    boolean extend(ReadStrand read, LocalAlignment gapless, int anchor, int limit, boolean isDeadEnd) {
        keepGapless(0, 0);

        int direction = isLeftward ? -1 : 1;
        int end = isLeftward ? gapless.readStart : gapless.readEnd;
        int clipPrice = scoring.clipPenalty(read.strand, isLeftward, 1) - scoring.match();
        if (isDeadEnd) {
            reach.setShort();
        } else {
            reach.setUsual();
        }
        while (true) {
            int offset = anchor + direction * readBases;
            long position = gapless.firstDiagonal() + anchor + (long) direction * textBases;
            int remaining = isLeftward ? offset : read.length() - offset;
            loadFlanks(read, gapless.contig, offset, position, Math.min(remaining, WINDOW));
            Wavefronts.Stop stop = wavefronts.extend(remaining, clipPrice, limit - penalty, reach);
            if (stop == Wavefronts.Stop.UNFINISHED) {
                wavefronts.retreat();
                if (wavefronts.readBases() > 0) {
                    appendPath();
                    reach.setUsual();
                    continue;
                }
            } else if (stop == Wavefronts.Stop.DROPPED
                    && !(isDeadEnd && anchor + direction * (readBases + wavefronts.readBases()) == end)) {
                int tried = reach.dropOff;
                reach.setBeside(wavefronts.textBases() - wavefronts.readBases());
                boolean resumes = probe.resumes(
                        read,
                        offset + direction * wavefronts.readBases(),
                        position + (long) direction * wavefronts.textBases(),
                        isLeftward,
                        gapless.score + scoring.match() * (readBases + wavefronts.readBases()),
                        reach);
                if (resumes && reach.dropOff > tried) {
                    continue;
                }
            }

            int clip = scoring.clipPenalty(read.strand, isLeftward, remaining - wavefronts.readBases());
            if (penalty + wavefronts.penalty() + clip > limit) {
                return false;
            }
            appendPath();
            penalty += clip;
            return true;
        }
    }

    private void loadFlanks(ReadStrand read, int contig, int offset, long position, int bases) {
        int furthest = bases + scoring.mostDeleted(reach.highestPenalty);
        if (isLeftward) {
            wavefronts.read.load(read.bases, offset - bases, offset, true);
            wavefronts.text.load(text, Math.max(text.contigs().start(contig), position - furthest), position, true);
        } else {
            wavefronts.read.load(read.bases, offset, offset + bases, false);
            wavefronts.text.load(text, position, Math.min(text.contigs().end(contig), position + furthest), false);
        }
        wavefronts.work += bases / 4;
    }

    private void appendPath() {
        wavefronts.traceBack();
        for (int i = wavefronts.path.size() - 1; i >= 0; i--) {
            path.add(wavefronts.path.get(i));
        }
        penalty += wavefronts.penalty();
        readBases += wavefronts.readBases();
        textBases += wavefronts.textBases();
    }
}
