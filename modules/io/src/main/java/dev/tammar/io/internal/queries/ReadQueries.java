package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.reads.ReadChunk;
import dev.tammar.io.internal.reads.ReadOptions;
import dev.tammar.io.internal.reads.ReadSource;

/** Reads in FASTQ or unaligned BAM as queries, named as {@code tammar map} names them. */
final class ReadQueries implements QueryReader {
    private final ReadSource source;
    private final ReadChunk chunk = new ReadChunk();
    private final ReadBatch batch = new ReadBatch();
    private int next;

    ReadQueries(Input input) {
        source = ReadSource.open(input, null, ReadOptions.DEFAULT, Progress.NONE);
    }

    @Override
    public boolean next(Query query) {
        while (next == batch.size()) {
            if (!source.fill(chunk)) {
                return false;
            }
            source.parse(chunk, batch);
            next = 0;
        }
        query.clear();
        ByteColumn names = batch.names();
        boolean isUnnamed = names.length(next) == 1 && names.array()[names.start(next)] == '*';
        copy(isUnnamed ? batch.bases() : names, query.name);
        copy(batch.bases(), query.letters);
        copy(batch.qualities(), query.qualities);
        next++;
        return true;
    }

    private void copy(ByteColumn column, ByteList target) {
        target.add(column.array(), column.start(next), column.end(next));
    }
}
