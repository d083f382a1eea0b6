package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;

/**
 * Extends a short read's alignment from an anchor in one direction, with gaps.
 *
 * <p>Idea: {@link Wavefronts} take time quadratic in the penalty, so they run only up to a small penalty and then
 * restart from an exact match near their end. They also stop at a small X-drop. Only if {@link ClipProbe} sees the
 * alignment resume further on do they run again, with a {@link Reach} large enough to get there.
 *
 * <p>Cost: linear in the length and the penalty, in constant memory. The result is optimal for penalties up to the
 * X-drop.
 */
final class Extension {
    /** The most read bases in one run of the wavefronts. */
    private static final int WINDOW = 512;

    /** The extension's CIGAR, from the anchor outward. */
    final CigarList path = new CigarList();

    /** The extension's penalty, including the clip of any read bases beyond it. */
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

    /** Sets this extension to {@code bases} bases without a gap, with the given penalty. */
    void keepGapless(int bases, int newPenalty) {
        path.clear();
        path.add(Cigar.MATCH, bases);
        readBases = textBases = bases;
        penalty = newPenalty;
    }

    /**
     * Extends from read offset {@code anchor} of a gapless alignment. Returns whether the extension's penalty is at
     * most {@code limit}.
     *
     * @param isDeadEnd whether {@link ClipProbe} found no match beyond the gapless alignment's end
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
