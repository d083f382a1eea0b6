package dev.tammar.mapper.internal.consensus;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;

/**
 * Calls the bases that a pileup agrees on.
 *
 * <p>Idea: reads are aligned least well beside an indel or a breakpoint, so nothing is called there. Short runs of
 * consecutive calls are dropped too, so every call lies within a stretch that the sample really has. A later comparison
 * can then check a call by its flanking sequence, as it does for an assembly.
 */
public final class ConsensusCaller {
    /** The memory for each reference position: the pileup, the called letter, and two bit sets. */
    public static final int BYTES_PER_POSITION = Pileup.BYTES_PER_POSITION + 2;

    /** A call needs a quarter of the median depth, but at least this many reads and at most {@link #ENOUGH_READS}. */
    private static final int LEAST_READS = 5;

    private static final int ENOUGH_READS = 10;

    /** A base is called only if at least this share of the reads at its position have it. */
    private static final double AGREEMENT = 0.8;

    /**
     * If this share of the reads have an indel or a clip at a position, the sample is taken to have a breakpoint there.
     */
    private static final double BREAK_SHARE = 0.3;

    private static final int BREAK_MARGIN = 10;

    /**
     * Shorter runs of calls are dropped. In a run this long, each base is the first, middle or last of a called 31-mer.
     */
    private static final int LEAST_RUN = 45;

    /** Higher depths count as this one for the median. */
    private static final int MOST_DEPTH = (1 << 20) - 1;

    private static final int PIECE = 1 << 16;

    private final Pileup pileup;
    private final PackedText reference;
    private final long usualDepth;
    private final MixedSites mixed;

    private ConsensusCaller(Pileup pileup) {
        this.pileup = pileup;
        reference = pileup.reference();
        pileup.finish();
        usualDepth = medianDepth();
        mixed = new MixedSites(pileup, usualDepth);
    }

    /** Calls the consensus once all reads are in the pileup. The caller closes both the pileup and the result. */
    public static Consensus call(String name, Pileup pileup) {
        return new ConsensusCaller(pileup).call(name);
    }

    private Consensus call(String name) {
        try (ByteArray bases = ByteArray.allocate(reference.length());
                BitArray called = new BitArray(reference.length());
                BitArray nearBreaks = new BitArray(reference.length())) {
            ContigRange.whole(reference).forEachBaseRun((start, end) -> callRun(start, end, bases, called, nearBreaks));
            nearBreaks.forEachRun(called::clear);
            called.forEachRun((start, end) -> called.clear(start, end - start < LEAST_RUN ? end : start));
            MixedSites.Finding found = mixed.finish(nearBreaks);
            return new Consensus(
                    pack(name, bases, called),
                    pileup.bases(),
                    pileup.mappedBases(),
                    usualDepth,
                    found.sites(),
                    found.isMixture());
        }
    }

    private void callRun(long start, long end, ByteArray bases, BitArray called, BitArray nearBreaks) {
        long leastDepth = Math.clamp(usualDepth / 4, LEAST_READS, ENOUGH_READS);
        long[] reads = new long[Bases.OTHER];
        for (long position = start; position < end; position++) {
            long depth = pileup.depth(position);
            long breaking = pileup.deleted(position) + pileup.broken(position);
            if (breaking > 1 && breaking >= BREAK_SHARE * depth) {
                nearBreaks.set(Math.max(start, position - BREAK_MARGIN), Math.min(end, position + BREAK_MARGIN));
            }
            pileup.countBases(position, reads);
            int best = 0;
            for (int base = 1; base < reads.length; base++) {
                best = reads[base] > reads[best] ? base : best;
            }
            if (depth >= leastDepth && reads[best] >= AGREEMENT * depth) {
                bases.set(position, Bases.letter(best));
                called.set(position);
            }
            mixed.add(position, reads, best);
        }
    }

    private long medianDepth() {
        int[] positions = new int[MOST_DEPTH + 1];
        for (long position = 0; position < reference.length(); position++) {
            positions[(int) Math.min(MOST_DEPTH, pileup.depth(position))]++;
        }
        long half = Math.ceilDiv(reference.length() - Integer.toUnsignedLong(positions[0]), 2);
        int depth = 0;
        for (long seen = 0; seen < half; ) {
            seen += Integer.toUnsignedLong(positions[++depth]);
        }
        return depth;
    }

    private PackedText pack(String name, ByteArray bases, BitArray called) {
        Contigs contigs = reference.contigs();
        byte[] letters = new byte[PIECE];
        try (TextBuilder text = new TextBuilder()) {
            text.startGenome(name);
            for (int contig = 0; contig < contigs.count(); contig++) {
                for (long start = contigs.start(contig); start < contigs.end(contig); start += PIECE) {
                    int count = (int) Math.min(PIECE, contigs.end(contig) - start);
                    for (int i = 0; i < count; i++) {
                        letters[i] = called.get(start + i) ? bases.get(start + i) : (byte) 'N';
                    }
                    text.append(letters, 0, count);
                }
                text.endContig(contigs.name(contig));
            }
            return text.build();
        }
    }
}
