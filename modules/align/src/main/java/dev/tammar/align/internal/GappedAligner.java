package dev.tammar.align.internal;

import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/** Improves a gapless hit with gaps, by extending from its anchor to both sides. One instance serves one thread. */
public final class GappedAligner {
    private final PackedText text;
    private final ClipEstimate clips;
    private final Wavefronts left;
    private final Wavefronts right;

    public GappedAligner(PackedText text, Scoring scoring) {
        this.text = text;
        clips = new ClipEstimate(text);
        left = new Wavefronts(scoring);
        right = new Wavefronts(scoring);
    }

    /**
     * Replaces the hit by the best alignment through its anchor, if that has a lower penalty and one of at most {@code
     * limit}. Gaps are placed as far left as they can go.
     */
    public boolean improve(PackedQuery read, GapFilter filter, Hit hit, int limit) {
        int most = Math.min(limit, hit.penalty - 1);
        hit.isFinal = most == hit.penalty - 1;
        long diagonal = hit.firstDiagonal();
        int forBlocks = most - filter.gapSurcharge();
        int leastLeft = filter.leastPenalty(0, hit.anchor, diagonal, most);
        if (most < Scoring.CHEAPEST_GAP || leastLeft > forBlocks) {
            return false;
        }
        if (leastLeft + filter.leastPenalty(hit.anchor, read.length(), diagonal, most) > forBlocks) {
            return false;
        }
        int leftGain = clips.gain(read, hit, true, most);
        int rightGain = clips.gain(read, hit, false, most);
        int leftClip = Scoring.clip(hit.readStart);
        int rightClip = Scoring.clip(read.length() - hit.readEnd);
        if (leftClip - leftGain + rightClip - rightGain > most) {
            return false;
        }
        int mismatches = hit.penalty - leftClip - rightClip;
        int mostRight = most - Math.max(leastLeft, leftClip - leftGain);
        int penalty = extendRight(read, hit, mostRight, rightGain + mismatches);
        if (penalty > mostRight) {
            return false;
        }
        penalty += extendLeft(read, hit, most - penalty, leftGain + mismatches);
        if (penalty > most) {
            return false;
        }
        adopt(hit, penalty);
        shiftGapsLeft(read, hit);
        return true;
    }

    private int extendRight(PackedQuery read, Hit hit, int limit, int hopedGain) {
        long position = hit.firstDiagonal() + hit.anchor;
        long reach = position + (read.length() - hit.anchor) + Math.clamp(limit, 0, Wavefronts.BAND);
        right.read.load(read, hit.anchor, read.length(), false);
        right.text.load(text, position, Math.min(text.contigs().end(hit.contig), reach), false);
        return right.extend(limit, hopedGain);
    }

    private int extendLeft(PackedQuery read, Hit hit, int limit, int hopedGain) {
        long reach = hit.firstDiagonal() - Math.min(limit, Wavefronts.BAND);
        left.read.load(read, 0, hit.anchor, true);
        left.text.load(text, Math.max(text.contigs().start(hit.contig), reach), hit.firstDiagonal() + hit.anchor, true);
        return left.extend(limit, hopedGain);
    }

    /** Makes the hit the two extensions. */
    private void adopt(Hit hit, int penalty) {
        int anchor = hit.anchor;
        long position = hit.firstDiagonal() + anchor;
        hit.isFinal = true;
        hit.penalty = penalty;
        hit.readStart = anchor - left.readBases();
        hit.readEnd = anchor + right.readBases();
        hit.start = position - left.textBases();
        hit.end = position + right.textBases();
        for (int i = 0; i < left.path.size(); i++) {
            hit.gaps.add(left.path.get(i));
        }
        for (int i = right.path.size() - 1; i >= 0; i--) {
            hit.gaps.add(right.path.get(i));
        }
    }

    /** A gap may trade places with the base before it when that equals the gap's last: the score stays the same. */
    private void shiftGapsLeft(PackedQuery read, Hit hit) {
        CigarList cigar = hit.gaps;
        int offset = hit.readStart;
        long position = hit.start;
        for (int i = 0; i < cigar.size(); i++) {
            int operation = Cigar.operation(cigar.get(i));
            int length = Cigar.length(cigar.get(i));
            if (operation != Cigar.MATCH && isMatch(cigar, i - 1) && isMatch(cigar, i + 1)) {
                int shift = 0;
                while (shift < Cigar.length(cigar.get(i - 1)) - 1
                        && (operation == Cigar.INSERTION
                                ? read.code(offset - 1) == read.code(offset + length - 1)
                                : text.letter(position - 1) == text.letter(position + length - 1))) {
                    shift++;
                    offset--;
                    position--;
                }
                cigar.lengthen(i - 1, -shift);
                cigar.lengthen(i + 1, shift);
            }
            offset += operation == Cigar.DELETION ? 0 : length;
            position += operation == Cigar.INSERTION ? 0 : length;
        }
    }

    private static boolean isMatch(CigarList cigar, int index) {
        return index >= 0 && index < cigar.size() && Cigar.operation(cigar.get(index)) == Cigar.MATCH;
    }
}
