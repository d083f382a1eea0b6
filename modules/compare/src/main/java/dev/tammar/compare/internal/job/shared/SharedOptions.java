package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.compare.internal.strings.FoundStrings;

/**
 * What {@code shared} adds to {@link StringOptions}.
 *
 * @param quorum the genomes that must hold a string
 * @param regions whether only the union of the occurrences is wanted
 */
public record SharedOptions(StringOptions strings, Quorum quorum, boolean unique, boolean byContig, boolean regions) {
    /** Whether a string is unique, or the longest, is known only after its occurrences, so those are then listed. */
    FoundStrings.Keep keep() {
        return regions && !unique && !strings.longest() ? FoundStrings.Keep.COVER : strings.keep();
    }
}
