package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.LocalAlignment;

/** Improves the alignment of a read of RNA with introns. Each method returns whether it lowered the penalty. */
public interface IntronAligner {
    /** Tries the known introns beside a gapless alignment, which costs little. */
    boolean followKnownIntrons(ReadStrand read, LocalAlignment alignment);

    /** Searches for exons that fit the badly aligned ends, if that could bring the penalty down to {@code limit}. */
    boolean seekNewIntrons(ReadStrand read, LocalAlignment alignment, int limit);
}
