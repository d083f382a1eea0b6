package dev.tammar.compare.internal.job.matches;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.NamesBuilder;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Strands;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.fasta.SequenceReader;
import dev.tammar.io.internal.input.Input;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;

/** Reads a FASTA of any size in batches of whole records. Only the names are remembered, to detect duplicates. */
public final class FastaBatches {
    /** The most records in a batch. For short records, the contig tables take more memory than the bases. */
    private static final int MOST_RECORDS = 1 << 14;

    private final Input input;
    private final SequenceReader fasta;
    private final Progress progress;
    private final AtomicLong bytesRead = new AtomicLong();
    private final byte[] letters = new byte[1 << 14];

    /** Prepares to read {@code input}, which the caller closes. */
    public FastaBatches(Input input, Supplier<SequenceReader> records, Workspace workspace) {
        this.input = input;
        progress = workspace.progress();

        input.observe((_, _, length) -> bytesRead.addAndGet(length));
        fasta = records.get();
    }

    /**
     * Passes each batch to {@code work}, with its size in input bytes. A batch ends with the record that brings it to
     * {@code positions} bases.
     */
    void forEach(long positions, long memoryBytes, ObjLongConsumer<PackedText> work) {
        progress.stage("matching", input.size());
        long total = 0;
        try (NamesBuilder seen = new NamesBuilder()) {
            for (boolean more = fasta.nextRecord(); more; ) {
                try (TextBuilder builder = new TextBuilder(memoryBytes)) {
                    builder.startGenome(input.name());
                    for (int records = 0; more && builder.length() < positions && records < MOST_RECORDS; records++) {
                        addRecord(builder, seen);
                        more = fasta.nextRecord();
                    }
                    total += builder.length();
                    try (PackedText batch = builder.build()) {
                        work.accept(batch, bytesRead.getAndSet(0));
                    }
                }
            }
        }
        if (total == 0) {
            throw input.error("it holds no sequence; check the step that made it");
        }
        fasta.reportEnd(progress);
    }

    private void addRecord(TextBuilder builder, NamesBuilder seen) {
        String name = fasta.name();
        long start = builder.length();
        for (int count; (count = fasta.read(letters, 0, letters.length)) > 0; ) {
            try {
                builder.append(letters, 0, count);
            } catch (TammarException e) {
                throw fasta.error(String.valueOf(e.getMessage()));
            }
            if (builder.length() - start >= Strands.MAX_POSITIONS) {
                throw fasta.error("the record has more than " + Limits.format(Strands.MAX_POSITIONS - 1)
                        + " letters; split it, or give this file as the reference");
            }
        }
        if (builder.length() > start && seen.add(name) != NamesBuilder.NEW) {
            throw fasta.error("two contigs are named " + name + "; rename one");
        }
        if (!builder.endContig(name)) {
            progress.warn(input.name() + ": contig " + name + " is empty and is left out");
        }
    }
}
