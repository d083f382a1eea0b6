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

/**
 * Finds the exact matches between a reference and a query FASTA, one batch of query records at a time, and writes them.
 */
public final class MatchSearch implements AutoCloseable {
    private static final long BATCH_POSITIONS = 1 << 24;
    private static final long BATCH_BYTES = 24 * Sizes.MIB;
    private static final long MANY_ROWS = 10_000_000;

    /**
     * Which matches to report: all maximal exact matches (MEM), those unique in the reference (MAM), or those unique in
     * both (MUM).
     */
    public enum Kind {
        MEM,
        MAM,
        MUM
    }

    /**
     * Receives a match. Its starts are forward-strand positions in the {@link GenomeLayout} of the reference and of the
     * query.
     */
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

    /** Prepares a search. {@code listener}, if not null, also receives each match that is written. */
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
     * Plans memory, and throws if there is too little. Threads get up to half of the spare memory. The returned
     * workspace's limit is what remains for one batch of the query, which holds at least one whole contig.
     */
    public static Workspace fit(Reference reference, long lookups, Workspace workspace) {
        // Besides the index: the LeftContexts table, the sorters for MUMs and for the dot plot, and a typical batch.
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

    /** Finds and writes all matches, and returns their number. */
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

    /** Returns the names and lengths of the query's records. They are collected only if there is a listener. */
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
