package dev.tammar.api.internal.assemblies;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.StringFormat;
import java.util.List;

/**
 * What {@code shared} and {@code repeats} look for, and how they write it.
 *
 * @param excluded genomes whose matches of {@code excludedLength} are taken out of the regions
 */
public record StringOptions(
        int minLength,
        boolean bothStrands,
        boolean longest,
        boolean regions,
        StringFormat format,
        List<GenomeFile> excluded,
        int excludedLength) {
    /** The lengths to search from, in turn, until something is found. A search from 1 is sure, and the slowest. */
    List<Integer> lengthsToTry() {
        return longest ? List.of(31, 16, 1) : List.of(minLength);
    }

    /** The one length to search from, where there is no second try. */
    public int sureLength() {
        return lengthsToTry().getLast();
    }
}
