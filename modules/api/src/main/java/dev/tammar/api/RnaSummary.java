package dev.tammar.api;

import dev.tammar.mapper.internal.rna.RnaStats;
import java.util.Locale;
import java.util.Map;

/** The statistics of a {@link MapJob} on an RNA-seq library. A fragment is a pair of mates, or a single read. */
public final class RnaSummary {
    /**
     * The strandedness of a library: whether first reads are on the same strand as their gene. The names are those of
     * nf-core/rnaseq. Later versions may add more.
     */
    public enum Strandedness {
        /**
         * At least 80% of first reads are on their gene's strand. This is salmon's ISF, and featureCounts' {@code -s
         * 1}.
         */
        FORWARD,
        /**
         * At least 80% of first reads are on the strand opposite to their gene, as in dUTP libraries. This is salmon's
         * ISR, and featureCounts' {@code -s 2}.
         */
        REVERSE,
        /**
         * Between 40% and 60% of first reads are on their gene's strand. This is salmon's IU, and featureCounts'
         * {@code -s 0}.
         */
        UNSTRANDED,
        /** The library fits none of the other kinds, or the gene's strand is known for fewer than 50 fragments. */
        UNDETERMINED
    }

    private static final int LEAST_FRAGMENTS = 50;
    private static final double STRANDED_SHARE = 0.8;
    private static final double UNSTRANDED_SHARE = 0.6;

    private final RnaStats stats;

    RnaSummary(RnaStats stats) {
        this.stats = stats;
    }

    /** Returns the number of all fragments, mapped or not. */
    public long fragments() {
        return stats.fragments;
    }

    /** Returns the number of fragments that map to a single locus. */
    public long uniquelyMapped() {
        return stats.unique;
    }

    /** Returns the number of fragments that map equally well to several loci. */
    public long multimapped() {
        return stats.multiple;
    }

    /** Returns the number of reads whose primary alignment crosses an intron. Each mate counts as one read. */
    public long splicedReads() {
        return stats.splicedReads;
    }

    /**
     * Returns the fraction of fragments whose first read is on its gene's strand, among the fragments for which that
     * strand is known, or NaN if there are none. The strand is taken from the annotation or, without one, from
     * splice-site motifs.
     */
    public double senseShare() {
        return (double) stats.sense / (double) (stats.sense + stats.antisense);
    }

    /** Returns the library's strandedness, judged from {@link #senseShare}. */
    public Strandedness strandedness() {
        double larger = Math.max(senseShare(), 1 - senseShare());
        if (stats.sense + stats.antisense < LEAST_FRAGMENTS || (larger > UNSTRANDED_SHARE && larger < STRANDED_SHARE)) {
            return Strandedness.UNDETERMINED;
        }
        return larger <= UNSTRANDED_SHARE
                ? Strandedness.UNSTRANDED
                : stats.sense > stats.antisense ? Strandedness.FORWARD : Strandedness.REVERSE;
    }

    void addTo(Map<String, Object> json) {
        json.put("fragments", fragments());
        json.put("uniquely_mapped", uniquelyMapped());
        json.put("multimapped", multimapped());
        json.put("spliced_reads", splicedReads());
        json.put("strandedness", strandedness().name().toLowerCase(Locale.ROOT));
        json.put("sense_share", senseShare());
    }
}
