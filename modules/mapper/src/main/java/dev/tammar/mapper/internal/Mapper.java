package dev.tammar.mapper.internal;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.settings.MapperOptions;

/** Maps batches of reads to batches of records. One instance serves one thread. */
public interface Mapper {
    /** Returns the long-read or the short-read mapper, whichever the options' preset needs. */
    static Mapper of(Index index, MapperOptions options, InsertSizes inserts) {
        return options.isForLongReads() ? new LongReadMapper(index, options) : new BatchMapper(index, options, inserts);
    }

    /** Maps {@code reads}, and replaces the contents of {@code records} with their records. */
    void map(ReadBatch reads, AlignmentBatch records);

    /** Adds the statistics of the reads that this instance has mapped to {@code total}. */
    void count(MappingStats total);
}
