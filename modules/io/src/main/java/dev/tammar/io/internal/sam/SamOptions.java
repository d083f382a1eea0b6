package dev.tammar.io.internal.sam;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options for the SAM header and for how records are written. There is no option for read comments: if a batch of
 * reads has comments, they are always written as tags.
 *
 * @param version tammar's version, for {@code @PG}
 * @param commandLine the command line, for {@code @PG}; it may be empty
 * @param readGroup the read group of every record, which overrides any in a comment; or null
 * @param declaredGroups the read groups in the header, with {@code readGroup} first
 * @param headerLines the lines given with {@code -H}, whose read groups are also in {@code declaredGroups}
 * @param softClipSplits bwa's {@code -Y}: use soft clips in supplementary records too
 * @param splitsAreSecondary bwa's {@code -M}: flag supplementary records as secondary instead
 * @param scoresOtherLoci bwa's {@code -u}: write {@code XB}, which adds scores, instead of {@code XA}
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

    /** Creates options with at most one read group, no extra header lines, and no ALT or circular contigs. */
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

    /**
     * Returns a copy of these options for another reference, without the header lines and notes about this reference's
     * contigs.
     */
    SamOptions withoutContigs() {
        return new SamOptions(
                version,
                commandLine,
                readGroup,
                declaredGroups,
                headerLines.withoutContigs(),
                ContigNotes.NONE,
                softClipSplits,
                splitsAreSecondary,
                scoresOtherLoci);
    }
}
