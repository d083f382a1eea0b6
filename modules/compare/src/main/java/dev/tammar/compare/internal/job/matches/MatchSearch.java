package dev.tammar.compare.internal.job.matches;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.Strands;
import dev.tammar.index.internal.match.MatchKind;
import dev.tammar.index.internal.match.MatchScanner;
import dev.tammar.index.internal.match.MatchSink;
import org.jspecify.annotations.Nullable;

/** Streams a query past a reference, a batch of records at a time, and writes the matches. */
public final class MatchSearch implements AutoCloseable {
    private static final long BATCH_POSITIONS = 1 << 24;
    private static final long BATCH_BYTES = 24 * Sizes.MIB;
    private static final long MANY_ROWS = 10_000_000;

    /** Maximal exact matches; those that are unique in the reference; and those that are unique in the query too. */
    public enum Kind {
        MEM,
        MAM,
        MUM
    }

    /** Takes a match by its starts in the layouts of the reference and of the query's forward strand. */
    public interface Listener {
        void accept(long reference, long query, long length, boolean reverse);
    }

    private final Kind kind;
    private final Workspace workspace;
    private final BatchProgress progress;
    private final MatchScanner scanner;
    private final MatchRows rows;
    private final @Nullable Listener listener;
    private final GenomeLayout queryLayout = new GenomeLayout();
    private long count;

    /** The listener, if there is one, hears of each match as it is written. */
    public MatchSearch(
            Reference reference,
            int minLength,
            Kind kind,
            MatchRows rows,
            @Nullable Listener listener,
            Workspace workspace) {
        this.kind = kind;
        this.workspace = workspace;
        this.listener = listener;
        progress = new BatchProgress(workspace.progress());
        scanner = new MatchScanner(reference.index(), minLength, workspace.reportingTo(progress));
        this.rows = rows;
    }

    /**
     * Refuses too little memory, and gives threads half of what is spare. The result's memory is what is left for a
     * batch of the query, which holds at least one whole contig.
     */
    public static Workspace fit(Reference reference, long lookups, Workspace workspace) {
        // The left contexts, the sorters of MUMs and of dots, and a usual batch.
        long held = reference.residentBytes(lookups)
                + reference.text().length() / 7
                + 2 * ExternalSorter.PAIR_MEMORY
                + BATCH_BYTES;
        long spare = Math.max(0, workspace.spareBytes(held + MatchScanner.THREAD_BYTES));
        int threads = workspace
                .fit(
                        reference.name() + ": matching",
                        held + spare / 2,
                        MatchScanner.THREAD_BYTES,
                        reference.memoryCure())
                .threads();
        long forBatch = BATCH_BYTES + workspace.spareBytes(held + threads * MatchScanner.THREAD_BYTES);
        return new Workspace(threads, forBatch, workspace.temporaryFolder(), workspace.progress());
    }

    /** Returns the number of matches. */
    public long run(FastaBatches query) {
        query.forEach(BATCH_POSITIONS, workspace.memoryBytes(), (batch, bytes) -> {
            progress.start(bytes, 2 * batch.length());
            long start = listener == null ? 0 : queryLayout.add("", ContigRange.whole(batch));
            Strands.forEachBatch(ContigRange.whole(batch), Strands.Second.REVERSE_COMPLEMENT, strands -> {
                new Batch(batch.contigs(), strands, start).scan();
            });
        });
        return count;
    }

    /** The query's records, if there is a listener. */
    public GenomeLayout queryLayout() {
        return queryLayout;
    }

    private final class Batch implements MatchSink {
        private final Contigs records;
        private final Strands strands;
        private final long layoutStart;
        private int strand = -1;

        Batch(Contigs records, Strands strands, long layoutStart) {
            this.records = records;
            this.strands = strands;
            this.layoutStart = layoutStart;
        }

        void scan() {
            switch (kind) {
                case MEM -> scanner.scan(strands.text(), MatchKind.ALL, this);
                case MAM -> scanner.scan(strands.text(), MatchKind.UNIQUE, this);
                case MUM -> scanner.scanMums(strands.text(), this);
            }
            advanceTo(strands.text().length() - 1);
        }

        private void advanceTo(long position) {
            while (strands.text().contigs().start(strand + 1) <= position) {
                int record = strands.sourceContig(++strand);
                rows.startStrand(records.names().utf8(record), records.length(record), strands.isReverse(strand));
            }
        }

        @Override
        public void accept(long query, long reference, long length) {
            advanceTo(query);
            long start = strands.sourceStart(strand, query, length);
            rows.add(reference, start - records.start(strands.sourceContig(strand)), length);
            if (listener != null) {
                listener.accept(reference, layoutStart + start, length, strands.isReverse(strand));
            }
            if (++count == MANY_ROWS + 1 && kind == Kind.MEM) {
                workspace.progress().warn("there are over ten million matches; --kind mam or a greater -l gives fewer");
            }
        }
    }

    @Override
    public void close() {
        scanner.close();
    }
}
