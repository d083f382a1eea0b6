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

/** Counts the places of a stretch of positions on each thread, and writes the track in order. It holds no array a base. */
public final class MappabilityPipeline implements Stages<MappabilityPipeline.Stretch> {
    private static final int STRETCH_POSITIONS = 1 << 15;

    /** Two stretches, a searcher's tables and the blocks that are remembered. */
    private static final long THREAD_BYTES = 4 * Sizes.MIB;

    /** The copies that a thread makes of an l-mer, packed or not. */
    private static final int BYTES_PER_LETTER = 12;

    /** The length of an l-mer and its most mismatches. BED has only the stretches whose l-mers have one place. */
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

    /** Writes the track, and returns the number of positions whose l-mer has one place. */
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

    /** Some positions, and their counts. */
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
