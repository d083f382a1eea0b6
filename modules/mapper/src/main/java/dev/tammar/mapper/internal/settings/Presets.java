package dev.tammar.mapper.internal.settings;

import dev.tammar.mapper.internal.settings.MapperOptions.Mode;
import java.util.EnumMap;
import java.util.Map;

/** The thresholds that differ from their usual values for some kinds of read. */
public final class Presets {
    /** For learning insert sizes, where only reads that are easy to place count. */
    public static final Map<Threshold, Integer> SAMPLING = Map.of(
            Threshold.HIT_BUDGET, 64,
            Threshold.HIT_BUDGET_BASES, 0,
            Threshold.SAMPLED_HITS, 1,
            Threshold.CELLS_PER_BASE, 0,
            Threshold.LENGTHENING_BUDGET, 0,
            Threshold.MOST_SUPPLEMENTARY, 0);

    /** Ancient reads are short and damaged, and are never clipped, so true and chance alignments both score less. */
    private static final Map<Threshold, Integer> ANCIENT = Map.of(
            Threshold.MIN_SCORE_FLOOR, 10,
            Threshold.FOREIGN_BASES_OVER_CHANCE, -2,
            Threshold.FOREIGN_SCORE_DIVISOR, 3);

    /** With {@code -5}, as for Hi-C, a clipped part may become the primary record. */
    private static final Map<Threshold, Integer> FIVE_PRIME_PRIMARY = Map.of(Threshold.CLIPPED_PART_DIVISOR, 1);

    /**
     * A mate gets more first seeds, as ALT contigs are searched only if a seed hits one and their poorer hits are
     * listed too.
     */
    private static final Map<Threshold, Integer> WITH_ALT_CONTIGS = Map.of(Threshold.FIRST_SEEDS_OF_MATE, 4);

    /** {@code bench/sweep} sets this system property to entries such as {@code RARE_HITS=4}, parted by commas. */
    private static final String SWEEP_PROPERTY = "tammar.thresholds";

    private Presets() {}

    /** Returns the thresholds that the options change. */
    static Map<Threshold, Integer> of(MapperOptions options) {
        Map<Threshold, Integer> changed = new EnumMap<>(Threshold.class);
        changed.putAll(options.has(Mode.ANCIENT) ? ANCIENT : Map.of());
        changed.putAll(options.has(Mode.FIVE_PRIME_PRIMARY) ? FIVE_PRIME_PRIMARY : Map.of());
        changed.putAll(options.contigs().alt().isEmpty() ? Map.of() : WITH_ALT_CONTIGS);
        String swept = System.getProperty(SWEEP_PROPERTY, "");
        for (String entry : swept.isEmpty() ? new String[0] : swept.split(",", -1)) {
            String[] nameAndValue = entry.split("=", 2);
            changed.put(Threshold.valueOf(nameAndValue[0]), Integer.valueOf(nameAndValue[1]));
        }
        return changed;
    }
}
