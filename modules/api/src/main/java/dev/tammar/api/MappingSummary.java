package dev.tammar.api;

import dev.tammar.api.internal.Json;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** What a {@link MapJob} did. Counts are of reads, each mate being one. */
public final class MappingSummary {
    private final MappingStats stats;
    private final MapperOptions options;
    private final OptionalLong duplicates;

    MappingSummary(MappingStats stats, MapperOptions options, OptionalLong duplicates) {
        this.options = options;
        this.duplicates = duplicates;
        this.stats = stats;
    }

    /** The preset that was given or chosen. That for Hi-C is {@code SHORT} with some modes, and is told as that. */
    public MapOptions.Preset preset() {
        return MapOptions.Preset.valueOf(options.preset().name());
    }

    /** Whether the preset is one for long reads, which have no mates and of which nothing is proved. */
    public boolean isOfLongReads() {
        return options.isForLongReads();
    }

    /** All reads, mapped or not. A mate counts as one. */
    public long reads() {
        return stats.reads;
    }

    /** The reads whose primary record is mapped. */
    public long mapped() {
        return stats.mapped;
    }

    /** The reads that have a mate. */
    public long paired() {
        return stats.paired;
    }

    /** The reads that are in a proper pair. */
    public long properlyPaired() {
        return stats.properlyPaired;
    }

    /** The mapped reads that no gapless place, seen or unseen, can outscore. */
    public long provedBest() {
        return stats.provedBest;
    }

    /** The records, beyond one a read, that hold the other parts of split reads. */
    public long supplementary() {
        return stats.supplementary;
    }

    /** The reads that are flagged as duplicates, if those were sought. */
    public OptionalLong duplicates() {
        return duplicates;
    }

    /** Mismatches for each aligned base of the primary records; 0 if there is none. */
    public double mismatchRate() {
        return stats.alignedBases == 0 ? 0 : (double) stats.mismatches / (double) stats.alignedBases;
    }

    /** Over the proper pairs; 0 if there is none. */
    public double insertSizeMean() {
        return stats.insertMean();
    }

    /** Over the proper pairs; 0 if there is none. */
    public double insertSizeDeviation() {
        return stats.insertDeviation();
    }

    /** All of the above that apply to the reads, as one JSON object. Later versions may add to its fields. */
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
