package dev.tammar.mapper.internal;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.settings.MapperOptions;

/** Maps batches of reads to batches of records. One instance serves one thread. */
public interface Mapper {
    /** The one that suits the options. */
    static Mapper of(Index index, MapperOptions options, InsertSizes inserts) {
        return options.isForLongReads() ? new LongReadMapper(index, options) : new BatchMapper(index, options, inserts);
    }

    /** Replaces the records by those of the reads. */
    void map(ReadBatch reads, AlignmentBatch records);

    /** Adds what this instance has mapped so far. */
    void count(MappingStats total);
}
