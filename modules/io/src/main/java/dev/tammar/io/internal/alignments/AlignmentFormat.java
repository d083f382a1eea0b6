package dev.tammar.io.internal.alignments;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats that alignments are written in. */
public enum AlignmentFormat {
    SAM,
    BAM,
    CRAM;

    /** The format that a file's extension names, in any case; SAM for any other name, and for null. */
    public static AlignmentFormat ofFile(@Nullable Path path) {
        String name = String.valueOf(path).toUpperCase(Locale.ROOT);
        return name.endsWith(".BAM") ? BAM : name.endsWith(".CRAM") ? CRAM : SAM;
    }
}
