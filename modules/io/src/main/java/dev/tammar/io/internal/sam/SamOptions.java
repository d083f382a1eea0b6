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
 * @param headerLines the user's own, whose read groups are among the declared ones
 * @param softClipSplits bwa's {@code -Y}: no record is hard-clipped
 * @param splitsAreSecondary bwa's {@code -M}: supplementary records are flagged as secondary instead
 * @param scoresOtherLoci bwa's {@code -u}: {@code XB}, which is {@code XA} with scores, takes its place
 */
public record SamOptions(
        String version,
        String commandLine,
        @Nullable ReadGroup readGroup,
        List<ReadGroup> declaredGroups,
        HeaderLines headerLines,
        ContigNotes contigNotes,
        boolean softClipSplits,
        boolean splitsAreSecondary,
        boolean scoresOtherLoci) {

    /** For records of one group, or of none, on plain contigs. */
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
                HeaderLines.NONE,
                ContigNotes.NONE,
                softClipSplits,
                splitsAreSecondary,
                false);
    }
}
