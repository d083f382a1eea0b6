package dev.tammar.api;

import dev.tammar.api.internal.Json;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.rna.RnaStats;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The statistics of a {@link MapJob}. In the counts of reads, each mate counts as one. */
public final class MappingSummary {
    private final MappingStats stats;
    private final MapperOptions options;
    private final OptionalLong duplicates;
    private final @Nullable RnaSummary rna;

    MappingSummary(MappingStats stats, @Nullable RnaStats rna, MapperOptions options, OptionalLong duplicates) {
        this.rna = rna == null ? null : new RnaSummary(rna);
        this.options = options;
        this.duplicates = duplicates;
        this.stats = stats;
    }

    /**
     * Returns the preset that was given, or chosen from the reads. Hi-C is reported as {@code SHORT}, since it is that
     * preset with some switches on.
     */
    public MapOptions.Preset preset() {
        return MapOptions.Preset.valueOf(options.preset().name());
    }

    /** Whether a long-read preset was used. The statistics for pairs and {@link #provedBest} then do not apply. */
    public boolean isOfLongReads() {
        return options.isForLongReads();
    }

    /** Returns the number of reads, mapped or not. */
    public long reads() {
        return stats.reads;
    }

    /** Returns the number of reads whose primary record is mapped. */
    public long mapped() {
        return stats.mapped;
    }

    /** Returns the number of reads that have a mate. */
    public long paired() {
        return stats.paired;
    }

    /** Returns the number of reads that are in a proper pair. */
    public long properlyPaired() {
        return stats.properlyPaired;
    }

    /**
     * Returns the number of mapped reads for which the search proved that no ungapped alignment anywhere scores higher.
     */
    public long provedBest() {
        return stats.provedBest;
    }

    /** Returns the number of supplementary records, which hold the further parts of split reads. */
    public long supplementary() {
        return stats.supplementary;
    }

    /** Returns the number of reads flagged as duplicates, or empty if duplicates were not marked. */
    public OptionalLong duplicates() {
        return duplicates;
    }

    /**
     * Returns the RNA-seq statistics, or nothing if the reads were not mapped as RNA. Insert sizes are not measured for
     * RNA, because introns may lie between the mates.
     */
    public Optional<RnaSummary> rna() {
        return Optional.ofNullable(rna);
    }

    /** Returns the mismatches per aligned base in the primary records, or 0 if no read is mapped. */
    public double mismatchRate() {
        return stats.alignedBases == 0 ? 0 : (double) stats.mismatches / (double) stats.alignedBases;
    }

    /** Returns the mean insert size of the proper pairs, or 0 if there are none. */
    public double insertSizeMean() {
        return rna == null ? stats.insertMean() : 0;
    }

    /** Returns the standard deviation of the insert sizes of the proper pairs, or 0 if there are none. */
    public double insertSizeDeviation() {
        return rna == null ? stats.insertDeviation() : 0;
    }

    /**
     * Returns the statistics as the JSON object that {@code --stats} writes, without those that do not apply to the
     * reads. Later versions may add fields.
     */
    public String toJson() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("version", Version.current());
        fields.put("preset", preset().name().toLowerCase(Locale.ROOT));
        fields.put("reads", reads());
        fields.put("mapped", mapped());
        fields.put("paired", paired());
        fields.put("properly_paired", properlyPaired());
        fields.put("proved_best", provedBest());
        fields.put("supplementary", supplementary());
        duplicates.ifPresent(count -> fields.put("duplicates", count));
        fields.put("aligned_bases", stats.alignedBases);
        fields.put("mismatches", stats.mismatches);
        fields.put("mismatch_rate", mismatchRate());
        fields.put("insert_size_mean", insertSizeMean());
        fields.put("insert_size_sd", insertSizeDeviation());
        if (rna != null) {
            rna.addTo(fields);
            fields.keySet().removeAll(Set.of("insert_size_mean", "insert_size_sd"));
        }
        fields.put("work", work());
        if (isOfLongReads()) {
            fields.keySet()
                    .removeAll(
                            Set.of("paired", "properly_paired", "proved_best", "insert_size_mean", "insert_size_sd"));
        }
        return Json.of(fields);
    }

    private Map<String, Object> work() {
        Map<String, Object> counts = new LinkedHashMap<>();
        counts.put("seeds_searched", stats.work.seedsSearched);
        counts.put("loci_verified", stats.work.lociVerified);
        counts.put("kangaroo_jumps", stats.work.kangarooJumps);
        counts.put("range_minima", stats.work.rangeMinima);
        counts.put("gapped_alignments", stats.work.gappedAlignments);
        counts.put("reads_over_budget", stats.work.readsOverBudget);
        return counts;
    }
}
