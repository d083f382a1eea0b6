package dev.tammar.search.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Stages;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.search.internal.SearchSpace;
import dev.tammar.search.internal.mappability.PlaceCounter;
import java.util.function.Consumer;

/**
 * Computes a mappability track. Threads count the matches for stretches of positions in parallel, and the track is
 * written in order, so no genome-sized array is needed.
 */
public final class MappabilityPipeline implements Stages<MappabilityPipeline.Stretch> {
    private static final int STRETCH_POSITIONS = 1 << 15;

    /**
     * The memory to allow for each thread: the counts of two ranges of positions, a searcher's tables, and the cache of
     * recent counts.
     */
    private static final long THREAD_BYTES = 4 * Sizes.MIB;

    /** The memory to allow per base of read length, for the copies of a read that each thread makes. */
    private static final int BYTES_PER_LETTER = 12;

    /**
     * The read length, and the most mismatches {@code k} in a match. If {@code isBed}, only the uniquely mappable
     * regions are written.
     */
    public record Options(int length, int k, boolean isBed) {}

    private final Index index;
    private final SearchSpace space;
    private final Options options;
    private final MappabilityTrack track;
    private final Progress progress;
    private long next;

    private MappabilityPipeline(
            Index index, SearchSpace space, Options options, MappabilityTrack track, Progress progress) {
        this.index = index;
        this.space = space;
        this.options = options;
        this.track = track;
        this.progress = progress;
    }

    /** Writes the track, and returns the number of uniquely mappable positions. */
    public static long run(Reference reference, Options options, Sink sink, Workspace workspace) {
        long threadBytes = THREAD_BYTES + (long) BYTES_PER_LETTER * options.length();
        int threads = workspace
                .fit(
                        reference.name() + ": its mappability",
                        reference.residentBytes(),
                        threadBytes,
                        reference.memoryCure())
                .threads();
        Index index = reference.index();
        reference.check();
        MappabilityTrack track = new MappabilityTrack(reference.contigs(), options.isBed(), sink);
        workspace.progress().stage("counting places", index.text().length());
        try (SearchSpace space = new SearchSpace(index, 0)) {
            OrderedPipeline.run(threads, new MappabilityPipeline(index, space, options, track, workspace.progress()));
        }
        return track.uniquePositions();
    }

    /** One thread's unit of work: a range of positions, and the number of matches of the read that starts at each. */
    public static final class Stretch {
        private final long[] counts = new long[STRETCH_POSITIONS];
        private long from;
        private long to;
    }

    @Override
    public Stretch newJob() {
        return new Stretch();
    }

    @Override
    public boolean fill(Stretch stretch) {
        stretch.from = next;
        next = Math.min(index.text().length(), next + STRETCH_POSITIONS);
        stretch.to = next;
        return stretch.from < stretch.to;
    }

    @Override
    public Consumer<Stretch> newWorker() {
        PlaceCounter counter = new PlaceCounter(index, space, options.length(), options.k());
        return stretch -> counter.count(stretch.from, stretch.to, stretch.counts);
    }

    @Override
    public void emit(Stretch stretch) {
        track.add(stretch.from, stretch.to, stretch.counts);
        progress.advance(stretch.to - stretch.from);
    }
}
