package dev.tammar.io.internal.alignments;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.BgzfRunFile;
import dev.tammar.io.internal.duplicates.Duplicates;
import dev.tammar.io.internal.sam.EncodedBatch;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Sorts encoded records by coordinate, and flags duplicates as it writes them out. When duplicates are marked, each
 * record's number in the input is stored after it, to identify it.
 */
final class RecordSorter implements AutoCloseable {
    private static final int PROGRESS_STEP = 1 << 14;

    private final ExternalSorter sorter;
    private final @Nullable Duplicates duplicates;
    private final ByteList numbered = new ByteList();
    private long records;

    RecordSorter(WriterOptions options, Path folder) {
        long forDuplicates = options.markDuplicates() ? options.sortMemory() / 3 : 0;
        sorter = new ExternalSorter(options.sortMemory() - forDuplicates, new BgzfRunFile(folder, options.threads()));
        try {
            duplicates = options.markDuplicates()
                    ? new Duplicates(forDuplicates, new BgzfRunFile(folder, options.threads()), folder)
                    : null;
        } catch (RuntimeException e) {
            try (ExternalSorter _ = sorter) {
                throw e;
            }
        }
    }

    void add(EncodedBatch batch) {
        ByteColumn rows = batch.records();
        if (duplicates == null) {
            for (int row = 0; row < rows.rows(); row++) {
                sorter.add(batch.sortKey(row), rows.array(), rows.start(row), rows.end(row));
            }
        } else {
            duplicates.add(batch, records);
            for (int row = 0; row < rows.rows(); row++) {
                numbered.clear();
                numbered.add(rows.array(), rows.start(row), rows.end(row));
                Words.putLong(numbered.reserve(Long.BYTES), numbered.size(), records + row);
                sorter.add(batch.sortKey(row), numbered.array(), 0, numbered.size() + Long.BYTES);
            }
        }
        records += rows.rows();
    }

    /** Writes all records to {@code file} in sorted order, and returns the number flagged as duplicates. */
    long drainTo(RecordFile file, Progress progress) {
        long count = duplicates == null ? 0 : duplicates.find(progress);
        progress.stage("sorting", records);
        long written = 0;
        for (SortedCursor sorted = sorter.sorted(); sorted.next(); ) {
            ByteList record = sorted.record();
            if (duplicates != null) {
                record.setSize(record.size() - Long.BYTES);
                if (duplicates.includes(Words.getLong(record.array(), record.size()))) {
                    file.flagAsDuplicate(record);
                }
            }
            file.add(record.array(), 0, record.size());
            if (++written % PROGRESS_STEP == 0) {
                progress.advance(PROGRESS_STEP);
            }
        }
        progress.advance(written % PROGRESS_STEP);
        return count;
    }

    @Override
    public void close() {
        try (duplicates) {
            sorter.close();
        }
    }
}
