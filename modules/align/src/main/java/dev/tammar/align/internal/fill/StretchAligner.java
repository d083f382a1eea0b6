package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.LongQuery;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.core.internal.text.PackedText;

/** Aligns stretches of any length in fixed memory, rightward or leftward, by one run of wavefronts after another. */
final class StretchAligner {
    private final PackedText reference;
    private final LongQuery query;
    private final PrunedWavefronts wavefronts;
    private final CigarList path = new CigarList();
    private int queryBases;
    private int referenceBases;

    StretchAligner(PackedText reference, LongQuery query, ChainingParameters parameters) {
        this.query = query;
        this.reference = reference;
        wavefronts = new PrunedWavefronts(parameters.scores(), parameters.dropOff());
    }

    /** Where a stretch starts, which way it runs, and how many letters of each sequence it may take. */
    record Stretch(boolean reverse, int offset, long position, boolean leftward, int queryRoom, int referenceRoom) {}

    /** How far the last alignment went. */
    int queryBases() {
        return queryBases;
    }

    int referenceBases() {
        return referenceBases;
    }

    /**
     * Adds the edits of the best alignment from a stretch's start, the nearest first.
     *
     * @param join whether to take all the room of both sequences, unless the score drops off on the way
     */
    void align(Stretch stretch, boolean join, CigarList edits) {
        queryBases = referenceBases = 0;
        PrunedWavefronts.Stop stop;
        do {
            int queryLeft = stretch.queryRoom() - queryBases;
            int referenceLeft = stretch.referenceRoom() - referenceBases;
            load(
                    stretch,
                    Math.min(queryLeft, PrunedWavefronts.MAX_LETTERS),
                    Math.min(referenceLeft, PrunedWavefronts.MAX_LETTERS));
            stop = wavefronts.run(queryLeft, referenceLeft, join);
            wavefronts.traceBack(path);
            edits.addReversed(path);
            queryBases += wavefronts.queryBases();
            referenceBases += wavefronts.referenceBases();
        } while (stop == PrunedWavefronts.Stop.UNFINISHED && path.size() > 0);
    }

    private void load(Stretch stretch, int queryCount, int referenceCount) {
        int offset = stretch.offset() + (stretch.leftward() ? -queryBases - queryCount : queryBases);
        long position = stretch.position() + (stretch.leftward() ? -referenceBases - referenceCount : referenceBases);
        System.arraycopy(query.letters(stretch.reverse()), offset, wavefronts.query, 0, queryCount);
        reference.copyLetters(position, referenceCount, wavefronts.reference, 0);
        if (stretch.leftward()) {
            reverse(wavefronts.query, queryCount);
            reverse(wavefronts.reference, referenceCount);
        }
    }

    private static void reverse(byte[] letters, int count) {
        for (int left = 0, right = count - 1; left < right; left++, right--) {
            byte letter = letters[left];
            letters[left] = letters[right];
            letters[right] = letter;
        }
    }
}
