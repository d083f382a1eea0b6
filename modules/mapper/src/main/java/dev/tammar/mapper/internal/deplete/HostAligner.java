package dev.tammar.mapper.internal.deplete;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.core.internal.batch.Cigar;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Aligns a read outward from a seed's hit, and marks it as the host's if the alignment has enough {@link HostEvidence}.
 *
 * <p>A read that is all tandem repeat, as from a telomere, gives no such evidence. It is marked if both it and any mate
 * align from end to end.
 */
final class HostAligner {
    /** minimap2's scores for noisy reads. A match earns two points, just as it usually earns two bits of evidence. */
    private static final Scoring SCORES = Scoring.twoPiece(2, 4, 4, 2);

    private static final LongAligner.DropOffs DROP_OFFS = new LongAligner.DropOffs(30, 0.3, 40);

    /** An extension goes at most this many bases each way. */
    private static final int REACH = 640;

    /** A read aligns from end to end if it has this share of a perfect score. */
    private static final double WHOLE_SCORE = 0.85;

    /**
     * Aligning from end to end marks a read or pair only if it has this many bases. Shorter ones fit the repeats of any
     * genome.
     */
    private static final int FEWEST_WHOLE_BASES = 90;

    /**
     * The most alignments for each block of a read in one round of seeding. With a budget for each block, a repeat in
     * one part of the read cannot starve the other parts.
     */
    private static final int TRIES = 4;

    private static final int BLOCK_BASES = 128;

    /** A read that aligns from end to end needs this many bits less, as its matching part was not picked from many. */
    private static final int WHOLE_READ_BITS = 12;

    private final PackedReads reads;
    private final LongQuery letters;
    private final TextStrands host;
    private final Flanks flanks;
    private final LongAligner aligner;
    private final HostEvidence evidence;
    private final CigarList before = new CigarList();
    private final CigarList edits = new CigarList();
    private final BitSet alignedWhole = new BitSet();

    /** The number of alignments tried in each block, indexed by the read's start plus the block's number. */
    private byte[] tries = new byte[0];

    HostAligner(PackedReads reads, TextStrands host, long hostBases) {
        this.reads = reads;
        this.host = host;
        letters = reads.letters;
        flanks = new Flanks(letters, host);
        aligner = new LongAligner(letters, host, SCORES, DROP_OFFS, new LongWork());
        evidence = new HostEvidence(letters, SCORES, hostBases);
    }

    void startBatch() {
        alignedWhole.clear();
        int positions = (int) letters.mirror(0);
        tries = tries.length < positions ? new byte[positions + positions / 4] : tries;
        renewBudgets();
    }

    void renewBudgets() {
        Arrays.fill(tries, 0, (int) letters.mirror(0), (byte) 0);
    }

    /**
     * Aligns the read at a seed's hit, if the budget and the flanks allow. The seed starts at {@code offset} in the
     * packed reads, and its hit at {@code position} in the host.
     */
    void follow(int read, long offset, long position, int seedLength) {
        int block = (int) (reads.start(read) + (offset - reads.start(read)) / BLOCK_BASES);
        if (tries[block] < TRIES) {
            flanks.set(reads.start(read), reads.end(read), offset, seedLength);
            if (flanks.resemble(position)) {
                tries[block]++;
                align(read, new Box(offset, offset + seedLength, position, position + seedLength));
            }
        }
    }

    private void align(int read, Box seed) {
        long start = Math.max(reads.start(read), seed.offset() - REACH);
        long end = Math.min(reads.end(read), seed.queryEnd() + REACH);
        Box left = new Box(start, seed.offset(), host.contigStart(seed.position()), seed.position());
        Box right = new Box(seed.queryEnd(), end, seed.referenceEnd(), host.contigEnd(seed.position()));
        long score = SCORES.match() * seed.queryBases();
        before.clear();
        score += aligner.extend(left.mirrored(letters, host), score, before);
        edits.clear();
        edits.addReversed(before);
        edits.add(Cigar.EQUAL, (int) seed.queryBases());
        score += aligner.extend(right, score, edits);
        boolean isWhole = score >= WHOLE_SCORE * SCORES.match() * reads.length(read);
        if (isWhole) {
            alignedWhole.set(read);
        }
        double needed = evidence.needed(reads.length(read));
        double bits = isWhole ? needed - WHOLE_READ_BITS : needed;
        if (isWholeWithMate(read)
                || (score >= needed && evidence.reaches(bits, reads.start(read), startBefore(seed), edits))) {
            reads.markAsHost(read);
        }
    }

    private long startBefore(Box seed) {
        long start = seed.offset();
        for (int i = 0; i < before.size(); i++) {
            start -= Cigar.queryBases(before.get(i));
        }
        return start;
    }

    private boolean isWholeWithMate(int read) {
        int mate = reads.mate(read);
        int bases = reads.length(read) + (mate == read ? 0 : reads.length(mate));
        return alignedWhole.get(read) && alignedWhole.get(mate) && bases >= FEWEST_WHOLE_BASES;
    }
}
