package dev.tammar.search.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Stages;
import dev.tammar.core.internal.work.Turns;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.search.internal.Criteria;
import dev.tammar.search.internal.SearchSpace;
import dev.tammar.search.internal.Searcher;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches batches of queries on all threads, and writes the results in input order.
 *
 * <p>Idea: a query may take a microsecond or a minute, so the size of a batch is adjusted to how long the last ones
 * took.
 */
public final class SearchPipeline implements Stages<SearchPipeline.Batch> {
    private static final int MOST_QUERIES = 1024;
    private static final int MOST_LETTERS = 1 << 18;
    private static final long BATCH_NANOS = 10_000_000;

    /**
     * An estimate of the random accesses to the index that a query makes per allowed difference. It decides whether to
     * preload the index.
     */
    private static final int READS_PER_DIFFERENCE = 16;

    /** The memory to allow for decompressing the file of queries and reading ahead in it. */
    private static final long INPUT_BYTES = 16 * Sizes.MIB;

    /**
     * The memory to allow for each thread: a searcher's tables, and two output buffers that may each have doubled in
     * size.
     */
    private static final long THREAD_BYTES = 6L * BatchRows.HELD_BYTES;

    private static final int MOST_HINTS = 10;

    private final SearchSpace space;
    private final Criteria criteria;
    private final QueryStream queries;
    private final AnswerFormat answers;
    private final Sink sink;
    private final Progress progress;
    private final Turns turns = new Turns();
    private final SearchStats stats = new SearchStats();
    private volatile int batchSize = 1;
    private long filled;
    private int hints;

    private SearchPipeline(
            SearchSpace space,
            Criteria criteria,
            QueryStream queries,
            AnswerFormat answers,
            Sink sink,
            Progress progress) {
        this.space = space;
        this.criteria = criteria;
        this.queries = queries;
        this.answers = answers;
        this.sink = sink;
        this.progress = progress;
    }

    /** Searches for all queries, writes the header and the results to {@code sink}, and returns the counts. */
    public static SearchStats run(
            Reference reference,
            BitSet circular,
            Criteria criteria,
            QueryStream queries,
            AnswerFormat answers,
            Sink sink,
            Workspace workspace) {
        long randomReads = queries.expectedCount() * READS_PER_DIFFERENCE * (criteria.spareLetters() + 1);
        long held = reference.residentBytes(randomReads) + INPUT_BYTES;
        int threads = workspace
                .fit(reference.name() + ": searching", held, THREAD_BYTES, reference.memoryCure())
                .threads();
        reference.expect(randomReads);
        ByteList header = new ByteList();
        answers.header(header);
        sink.write(header);
        workspace.progress().stage("searching", Progress.UNKNOWN);
        long spareBytes = workspace.spareBytes(held + threads * THREAD_BYTES);
        try (SearchSpace space = new SearchSpace(reference.index(), spareBytes)) {
            long forJunctions = Workspace.RUNTIME_BYTES + spareBytes;
            space.makeCircular(circular, new Workspace(1, forJunctions, workspace.temporaryFolder(), Progress.NONE));
            SearchPipeline pipeline = new SearchPipeline(space, criteria, queries, answers, sink, workspace.progress());
            OrderedPipeline.run(threads, pipeline);
            return pipeline.stats;
        }
    }

    /** One thread's unit of work: some queries, their output rows, and the number of sites that each has. */
    public final class Batch {
        private final ReadBatch queries = new ReadBatch();
        private final BatchRows page = new BatchRows(turns, sink);
        private final long[] found = new long[MOST_QUERIES];
    }

    @Override
    public Batch newJob() {
        return new Batch();
    }

    @Override
    public boolean fill(Batch batch) {
        batch.queries.clear();
        batch.page.begin(filled++);
        for (int room = batchSize;
                room > 0 && batch.queries.bases().bytes().size() < MOST_LETTERS && queries.hasNext();
                room--) {
            queries.moveTo(batch.queries);
        }
        return batch.queries.size() > 0;
    }

    @Override
    public Consumer<Batch> newWorker() {
        return new Consumer<>() {
            private @Nullable Worker worker;

            @Override
            public void accept(Batch batch) {
                turns.guard(() -> {
                    worker = Objects.requireNonNullElseGet(worker, Worker::new);
                    worker.answer(batch);
                });
            }
        };
    }

    private final class Worker {
        private final Searcher searcher = new Searcher(space, criteria);
        private final AnswerFormat.Answerer answerer = answers.newAnswerer(searcher);

        void answer(Batch batch) {
            long started = System.nanoTime();
            ByteColumn letters = batch.queries.bases();
            int count = letters.rows();
            for (int query = 0; query < count; query++) {
                searcher.setQuery(letters.array(), letters.start(query), letters.end(query));
                batch.found[query] = answerer.answer(batch.queries, query, batch.page);
            }
            long fitting = count * BATCH_NANOS / Math.max(1, System.nanoTime() - started);
            batchSize = Math.clamp(fitting, 1, Math.min(2 * count, MOST_QUERIES));
        }
    }

    @Override
    public void emit(Batch batch) {
        turns.guard(() -> {
            sink.write(batch.page.text());
            for (int query = 0; query < batch.queries.size(); query++) {
                stats.add(batch.queries.names(), query, batch.found[query]);
                if (batch.found[query] == 0 && !criteria.pams().isEmpty() && hints < MOST_HINTS) {
                    hintAtPam(batch.queries, query);
                }
            }
            progress.advance(batch.queries.size());
        });
        turns.next();
    }

    private void hintAtPam(ReadBatch batch, int query) {
        String letters = batch.bases().text(query);
        for (String pam : criteria.pams()) {
            int start = criteria.pamFollows() ? letters.length() - pam.length() : 0;
            if (pam.length() < letters.length()
                    && IntStream.range(0, pam.length())
                            .allMatch(i -> Iupac.includes((byte) pam.charAt(i), (byte) letters.charAt(start + i)))) {
                progress.warn(SearchStats.shortened(batch.names().text(query)) + " has no site, and "
                        + (criteria.pamFollows() ? "ends in" : "starts with") + " the PAM " + pam
                        + " itself; give the guide without its PAM");
                hints++;
                return;
            }
        }
    }
}
