package dev.tammar.index.internal.match;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Stages;
import dev.tammar.core.internal.work.Turns;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds the maximal exact matches of queries against one index, in parallel. The output is the same for any number of
 * threads.
 */
public final class MatchScanner implements AutoCloseable {
    private static final int CHUNK_SEEDS = 1 << 13;
    private static final int HELD_MATCHES = 1 << 17;

    /** The memory for each thread, which buffers the matches of two chunks. */
    public static final long THREAD_BYTES = 8 * Sizes.MIB;

    private final Index index;
    private final SeedSampling sampling;
    private final int chunkSeeds;
    private final int heldMatches;
    private final Workspace workspace;
    private final LeftContexts contexts;

    public MatchScanner(Index index, int minLength, Workspace workspace) {
        this(index, SeedSampling.of(minLength, index.suffixes().length()), CHUNK_SEEDS, HELD_MATCHES, workspace);
    }

    MatchScanner(Index index, SeedSampling sampling, int chunkSeeds, int heldMatches, Workspace workspace) {
        this.index = index;
        this.sampling = sampling;
        this.chunkSeeds = chunkSeeds;
        this.heldMatches = heldMatches;
        this.workspace = workspace;
        contexts = new LeftContexts(index);
    }

    /**
     * Passes the matches to {@code sink} in order of query position, from one thread at a time. Progress counts query
     * positions.
     */
    public void scan(PackedText query, MatchKind kind, MatchSink sink) {
        Scan scan = new Scan(query, kind, sink);
        OrderedPipeline.run(Math.clamp(Math.ceilDiv(query.length(), scan.chunkLength), 1, workspace.threads()), scan);
    }

    /**
     * Reports the maximal unique matches (MUMs), which occur once in the reference and once in their query contig. They
     * are ordered by query contig and then by reference position. A match is dropped if another from the same query
     * contig covers its reference range, since its sequence then occurs twice in the query.
     */
    public void scanMums(PackedText query, MatchSink sink) {
        try (ExternalSorter candidates = new ExternalSorter(workspace)) {
            long[] contigEnd = {0};
            scan(query, MatchKind.UNIQUE, (start, position, length) -> {
                if (start >= contigEnd[0]) {
                    reportUncovered(candidates, sink);
                    contigEnd[0] = query.contigs().end(query.contigs().contigAt(start));
                }
                candidates.add((position << 32) | (IntArray.MAX_VALUE - length), start);
            });
            reportUncovered(candidates, sink);
        }
    }

    private static void reportUncovered(ExternalSorter candidates, MatchSink sink) {
        SortedCursor cursor = candidates.sorted();
        long covered = 0;
        for (boolean more = cursor.next(); more; ) {
            long key = cursor.key();
            long start = cursor.value();
            long position = key >>> 32;
            long length = ~key & IntArray.MAX_VALUE;
            more = cursor.next();
            if (position + length > covered && !(more && cursor.key() == key)) {
                sink.accept(start, position, length);
            }
            covered = Math.max(covered, position + length);
        }
        candidates.clear();
    }

    /** A range of the query, and its matches, which are buffered until the earlier chunks have been reported. */
    private static final class Chunk {
        long from;
        long[] matches = new long[3 << 6];
        int words;
    }

    private final class Scan implements Stages<Chunk> {
        private final PackedText query;
        private final MatchKind kind;
        private final MatchSink sink;
        private final long chunkLength = (long) chunkSeeds * sampling.step();
        private final Turns turns = new Turns();
        private long filled;
        private long covered;

        Scan(PackedText query, MatchKind kind, MatchSink sink) {
            this.query = query;
            this.kind = kind;
            this.sink = sink;
        }

        @Override
        public Chunk newJob() {
            return new Chunk();
        }

        @Override
        public boolean fill(Chunk chunk) {
            chunk.from = filled;
            filled += chunkLength;
            return chunk.from < query.length();
        }

        @Override
        public Consumer<Chunk> newWorker() {
            MatchFinder finder = new MatchFinder(index, query, sampling, kind, contexts);
            return chunk -> turns.guard(() -> finder.find(
                    chunk.from, end(chunk), (start, position, length) -> hold(chunk, start, position, length)));
        }

        private long end(Chunk chunk) {
            return Math.min(query.length(), chunk.from + chunkLength);
        }

        /**
         * Buffers a match. If the buffer is full, waits until all earlier chunks are reported, and then empties it to
         * the sink.
         */
        private void hold(Chunk chunk, long start, long position, long length) {
            if (chunk.words == 3 * heldMatches) {
                turns.await(chunk.from / chunkLength);
                report(chunk);
            } else if (chunk.words == chunk.matches.length) {
                chunk.matches = Arrays.copyOf(chunk.matches, 2 * chunk.words);
            }
            chunk.matches[chunk.words++] = start;
            chunk.matches[chunk.words++] = position;
            chunk.matches[chunk.words++] = length;
        }

        @Override
        public void emit(Chunk chunk) {
            turns.guard(() -> report(chunk));
            workspace.progress().advance(end(chunk) - chunk.from);
            turns.next();
        }

        private void report(Chunk chunk) {
            for (int at = 0; at < chunk.words; at += 3) {
                long start = chunk.matches[at];
                long position = chunk.matches[at + 1];
                long length = chunk.matches[at + 2];
                if ((kind == MatchKind.ALL || start + length > covered) && position != MatchFinder.AMBIGUOUS) {
                    sink.accept(start, position, length);
                }
                covered = Math.max(covered, start + length);
            }
            chunk.words = 0;
        }
    }

    @Override
    public void close() {
        contexts.close();
    }
}
