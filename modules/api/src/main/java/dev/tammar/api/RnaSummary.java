package dev.tammar.api;

import dev.tammar.mapper.internal.rna.RnaStats;
import java.util.Locale;
import java.util.Map;

/** What a {@link MapJob} found out about a library of RNA. A fragment is a pair of mates, or a single read. */
public final class RnaSummary {
    /** Which strand of its gene a fragment's first read has. The names are nf-core/rnaseq's. Later versions may add to these. */
    public enum Strandedness {
        /** The gene's own strand, in at least 80% of the fragments: salmon's ISF, and featureCounts' {@code -s 1}. */
        FORWARD,
        /** The opposite strand, as with dUTP, in at least 80%: salmon's ISR, and featureCounts' {@code -s 2}. */
        REVERSE,
        /** Each strand in 40 to 60%: salmon's IU, and featureCounts' {@code -s 0}. */
        UNSTRANDED,
        /** The shares lie between those, or fewer than 50 fragments tell. */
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

    /** Returns the number of fragments that have one locus. */
    public long uniquelyMapped() {
        return stats.unique;
    }

    /** Returns the number of fragments that have several equally good loci. */
    public long multimapped() {
        return stats.multiple;
    }

    /** Returns the number of reads whose primary record has an intron. Each mate counts as one. */
    public long splicedReads() {
        return stats.splicedReads;
    }

    /**
     * Returns the share of fragments whose first read has its gene's strand, or NaN if none tells. The annotation gives the
     * genes' strands. Without one, the motifs of introns do.
     */
    public double senseShare() {
        return (double) stats.sense / (double) (stats.sense + stats.antisense);
    }

    /** Returns the kind of library that {@link #senseShare} shows. */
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
