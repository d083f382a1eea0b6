package dev.tammar.api.internal.assemblies;

import dev.tammar.api.MatchesJob;
import dev.tammar.core.internal.sort.PairSorter;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.tree.internal.Strands;
import dev.tammar.tree.internal.Stretch;
import dev.tammar.tree.internal.match.MatchScanner;
import dev.tammar.tree.internal.match.MatchSink;
import dev.tammar.tree.internal.match.Wanted;
import org.jspecify.annotations.Nullable;

/** Streams a query past a reference, a batch of records at a time, and writes the matches. */
public final class MatchSearch implements AutoCloseable {
    private static final long BATCH_POSITIONS = 1 << 24;
    private static final long MANY_ROWS = 10_000_000;

    private final MatchesJob.Kind kind;
    private final Workspace workspace;
    private final Pace pace;
    private final MatchScanner scanner;
    private final MatchRows rows;
    private final @Nullable PairSorter plotted;
    private final Layout queryLayout = new Layout();
    private long count;

    /** With {@code plotted}, it keeps the matches there as {@link Dot}s. */
    public MatchSearch(
            Reference reference,
            int minLength,
            MatchesJob.Kind kind,
            MatchesJob.Format format,
            Sink sink,
            @Nullable PairSorter plotted,
            Workspace workspace) {
        this.kind = kind;
        this.workspace = workspace;
        this.plotted = plotted;
        pace = new Pace(workspace.progress());
        scanner = new MatchScanner(reference.index(), minLength, workspace.reportingTo(pace));
        rows = new MatchRows(reference.contigs(), format, sink);
    }

    /** Returns the number of matches. */
    public long run(FastaBatches query) {
        query.forEach(BATCH_POSITIONS, (batch, bytes) -> {
            pace.start(bytes, 2 * batch.length());
            long start = plotted == null ? 0 : queryLayout.add(new Genome("", Stretch.whole(batch)));
            Strands.forEachBatch(Stretch.whole(batch), Strands.Second.REVERSE_COMPLEMENT, strands -> {
                new Batch(batch.contigs(), strands, start).scan();
            });
        });
        return count;
    }

    /** The query's records, if matches are kept for a plot. */
    public Layout queryLayout() {
        return queryLayout;
    }

    private final class Batch implements MatchSink {
        private final Contigs records;
        private final Strands strands;
        private final long plotStart;
        private int strand = -1;

        Batch(Contigs records, Strands strands, long plotStart) {
            this.records = records;
            this.strands = strands;
            this.plotStart = plotStart;
        }

        void scan() {
            switch (kind) {
                case MEM -> scanner.scan(strands.text(), Wanted.ALL, this);
                case MAM -> scanner.scan(strands.text(), Wanted.UNIQUE, this);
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
            if (plotted != null) {
                new Dot(reference, plotStart + start, length, strands.isReverse(strand)).addTo(plotted);
            }
            if (++count == MANY_ROWS + 1 && kind == MatchesJob.Kind.MEM) {
                workspace.progress().warn("there are over ten million matches; --kind mam or a greater -l gives fewer");
            }
        }
    }

    @Override
    public void close() {
        scanner.close();
    }
}
