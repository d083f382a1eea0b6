package dev.tammar.mapper.internal.mapq;

import dev.tammar.mapper.internal.extend.Locus;
import org.jspecify.annotations.Nullable;

/** Where one read goes, and how sure that is. Instances are reused. */
public final class Placement {
    /** Null for an unmapped read. */
    public @Nullable Locus locus;

    public int mapq;
}
