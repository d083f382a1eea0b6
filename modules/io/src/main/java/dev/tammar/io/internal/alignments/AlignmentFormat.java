package dev.tammar.io.internal.alignments;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats that alignments are written in. */
public enum AlignmentFormat {
    SAM,
    BAM,
    CRAM;

    /**
     * Returns the format that the file's extension names, ignoring case. Any other extension, or a null path, means
     * SAM.
     */
    public static AlignmentFormat ofFile(@Nullable Path path) {
        String name = String.valueOf(path).toUpperCase(Locale.ROOT);
        return name.endsWith(".BAM") ? BAM : name.endsWith(".CRAM") ? CRAM : SAM;
    }
}
