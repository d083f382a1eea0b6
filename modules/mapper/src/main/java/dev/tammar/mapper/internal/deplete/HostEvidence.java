package dev.tammar.mapper.internal.deplete;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import java.util.Arrays;

/**
 * Weighs an alignment as evidence that a read is the host's, in bits. One instance serves one thread.
 *
 * <p>Idea: a matching base counts for its information content, given the read's own bases before it. That is two bits
 * in most sequence, about one in sequence of two letters, and none in a tandem repeat. So a stretch of low complexity,
 * which unrelated genomes share, proves little however well it aligns.
 *
 * <p>The probability of each base comes from a hidden Markov model, in which a base either follows the recent
 * composition or repeats the base one period before.
 *
 * <p>Source: Frith, "A new repeat-masking method enables specific detection of homologous sequences", Nucleic Acids
 * Research 39, 2011.
 */
final class HostEvidence {
    /** The bits needed above the best chance match in the host, so that about one random read in 100,000 passes. */
    private static final double MARGIN_BITS = 17;

    /** A longer read has more places to match, and may hold a homologue of a host's gene, so each base adds to what is needed. */
    private static final double BITS_PER_READ_BASE = 1.0 / 32;

    private static final int MOST_COUNTED_BASES = 2000;

    private static final int LONGEST_PERIOD = Bases.PER_WORD;
    private static final double REPEAT_STARTS = 0.03;
    private static final double REPEAT_ENDS = 0.06;
    private static final double COPY_IS_TRUE = 0.9;

    /** A repeat is this many times as likely to start as one whose period is one base shorter. */
    private static final double PERIOD_DECAY = 0.85;

    /** The weight of the newest base in the moving average of the base composition. */
    private static final double COMPOSITION_RATE = 1.0 / 16;

    private static final double LEAST_SHARE = 0.02;

    /** A base predicted with at least this probability is taken to lie in a tandem repeat, and gives no evidence. */
    private static final double FORESEEN = 0.7;

    /** Lower probabilities are raised to this, so that no base counts for more than three bits. */
    private static final double LEAST_CHANCE = 1.0 / 8;

    private final DoubleStrand letters;
    private final Scoring scores;
    private final long hostBases;

    // Indexed by period minus one: the probability that a repeat starts, and that the next base lies in a repeat.
    private final double[] starts = new double[LONGEST_PERIOD];
    private final double[] repeats = new double[LONGEST_PERIOD];

    private double outsideRepeats;

    /** The recent share of each base. */
    private final double[] shares = new double[4];

    /** The last 32 bases, the latest in the lowest bits. */
    private long history;

    HostEvidence(DoubleStrand letters, Scoring scores, long hostBases) {
        this.letters = letters;
        this.scores = scores;
        this.hostBases = hostBases;
        Arrays.setAll(starts, period -> REPEAT_STARTS * (1 - PERIOD_DECAY) * Math.pow(PERIOD_DECAY, period));
    }

    /** The bits that an alignment of a read of this length needs. */
    double needed(int readLength) {
        return log2(2.0 * (double) hostBases)
                + MARGIN_BITS
                + BITS_PER_READ_BASE * Math.min(readLength, MOST_COUNTED_BASES);
    }

    /**
     * Whether some part of an alignment has {@code needed} bits. The read starts at {@code readStart} in the packed
     * reads, and the alignment at {@code start}.
     */
    boolean reaches(double needed, long readStart, long start, CigarList edits) {
        Arrays.fill(repeats, 0);
        outsideRepeats = 1;
        Arrays.fill(shares, 0.25);
        history = 0;
        long at = Math.max(readStart, start - LONGEST_PERIOD);
        while (at < start) {
            chanceOf(at++);
        }
        double bits = 0;
        for (int i = 0; i < edits.size(); i++) {
            int edit = edits.get(i);
            boolean matches = Cigar.operation(edit) == Cigar.EQUAL;
            bits = matches ? bits : Math.max(0, bits + scores.of(edit));
            for (long end = at + Cigar.queryBases(edit); at < end; at++) {
                double chance = chanceOf(at);
                bits -= matches && chance < FORESEEN ? log2(Math.max(chance, LEAST_CHANCE)) : 0;
                if (bits >= needed) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Returns the probability that the model gives to the base at a position, and then updates the model with that
     * base.
     */
    private double chanceOf(long position) {
        int code = (int) (letters.window(position) >>> 62);
        double outside = outsideRepeats * (LEAST_SHARE + (1 - 4 * LEAST_SHARE) * shares[code]);
        double inside = 0;
        for (int period = 0; period < LONGEST_PERIOD; period++) {
            repeats[period] *= ((history >>> (2 * period)) & 3) == code ? COPY_IS_TRUE : (1 - COPY_IS_TRUE) / 3;
            inside += repeats[period];
        }
        double chance = outside + inside;
        double free = (outside + REPEAT_ENDS * inside) / chance;
        double staying = (1 - REPEAT_ENDS) / chance;
        for (int period = 0; period < LONGEST_PERIOD; period++) {
            repeats[period] = staying * repeats[period] + free * starts[period];
        }
        outsideRepeats = free * (1 - REPEAT_STARTS);
        for (int base = 0; base < shares.length; base++) {
            shares[base] += COMPOSITION_RATE * ((base == code ? 1 : 0) - shares[base]);
        }
        history = (history << 2) | code;
        return chance;
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
