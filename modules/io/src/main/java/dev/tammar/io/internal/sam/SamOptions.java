package dev.tammar.io.internal.sam;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a header and its records say beyond the alignments. Reads' comments become tags wherever a batch has any.
 *
 * @param version tammar's version, for {@code @PG}
 * @param commandLine for {@code @PG}; it may be empty
 * @param readGroup the group of every record, which replaces any in a comment
 * @param declaredGroups the groups of the header, with {@code readGroup} first
 * @param softClipSplits bwa's {@code -Y}: supplementary records keep the whole read
 * @param splitsAreSecondary bwa's {@code -M}: supplementary records are flagged as secondary instead
 */
public record SamOptions(
        String version,
        String commandLine,
        @Nullable ReadGroup readGroup,
        List<ReadGroup> declaredGroups,
        boolean softClipSplits,
        boolean splitsAreSecondary) {
    /** For records of one group, or of none. */
    public SamOptions(
            String version,
            String commandLine,
            @Nullable ReadGroup readGroup,
            boolean softClipSplits,
            boolean splitsAreSecondary) {
        this(
                version,
                commandLine,
                readGroup,
                readGroup == null ? List.of() : List.of(readGroup),
                softClipSplits,
                splitsAreSecondary);
    }
}
