package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.compare.internal.strings.FoundStrings;

/**
 * The options of {@code shared}, in addition to its {@link StringOptions}.
 *
 * @param quorum how many genomes must contain a string
 * @param regions whether only the regions covered by the strings are wanted, and not each occurrence
 */
public record SharedOptions(StringOptions strings, Quorum quorum, boolean unique, boolean byContig, boolean regions) {
    /**
     * Returns what the search must store. For regions the union of the occurrences is enough, unless unique or longest
     * strings are wanted: those are known only after all occurrences are.
     */
    FoundStrings.Keep keep() {
        return regions && !unique && !strings.longest() ? FoundStrings.Keep.COVER : strings.keep();
    }
}
