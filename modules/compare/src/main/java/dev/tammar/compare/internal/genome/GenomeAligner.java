package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.fill.ChainingParameters;
import dev.tammar.align.internal.fill.WindowAligner;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Aligns genomes against one index. Any number of threads may share it, and its results do not depend on their number.
 *
 * <p>Idea: contigs are cut into overlapping windows, which are aligned in parallel, and the alignments are stitched
 * where they meet. A first round aligns each query base about once. A second round aligns it to the other copies of
 * repeats, if {@link Copies} asks for them.
 *
 * <p>Cost: linear in the query. Beside a few megabytes a thread, it holds eight bytes for each difference.
 */
public final class GenomeAligner {
    /** The most memory that one thread needs, which is in a window full of repeats. */
    public static final long THREAD_BYTES = 64 * Sizes.MIB;

    private static final int WINDOW = 1 << 17;
    private static final int MARGIN = 1 << 11;

    /** The second round stops for a window once its new alignments total this many times the window's length. */
    private static final int MAX_DEPTH = 50;

    /** The minimum score of a chain to another repeat copy for it to be aligned in the second round. */
    private static final int MIN_COPY_SCORE = 40;

    /** Chooses which other copies of a repeat a query base is aligned to, besides its best hit. */
    public enum Copies {
        NONE,
        /**
         * Only the reference copies that no other part of the query aligns to, as when the query has collapsed the
         * repeat.
         */
        UNCOVERED,
        ALL
    }

    /** The results so far for one window of the query. */
    private static final class WindowWork {
        final Window window;
        final List<PairwiseAlignment> alignments = new ArrayList<>();
        final List<PairwiseAlignment> inversions = new ArrayList<>();
        final List<WindowAligner.Copy> copies = new ArrayList<>();
        long repetitiveBases;

        WindowWork(Window window) {
            this.window = window;
        }

        void keep(PairwiseAlignment alignment) {
            if (window.owns(alignment.start(Side.QUERY), alignment.end(Side.QUERY))) {
                alignments.add(alignment);
            }
        }
    }

    private final Index index;
    private final int minLength;
    private final Copies copies;
    private final int windowLength;
    private final ConcurrentLinkedQueue<WindowAligner> idle = new ConcurrentLinkedQueue<>();

    /** Creates an aligner that drops alignments covering fewer than {@code minLength} query bases. */
    public GenomeAligner(Index index, int minLength, Copies copies) {
        this(index, minLength, copies, WINDOW);
    }

    GenomeAligner(Index index, int minLength, Copies copies, int windowLength) {
        this.index = index;
        this.minLength = minLength;
        this.copies = copies;
        this.windowLength = windowLength;
    }

    /** Aligns the query on the workspace's threads, and reports progress in query bases. */
    public GenomeAlignment align(ContigRange query, Workspace workspace) {
        List<WindowWork> windows = Window.cut(query, windowLength, MARGIN).stream()
                .map(WindowWork::new)
                .toList();
        forEach(windows, query.text(), workspace, (work, aligner) -> {
            alignBest(work, aligner);
            workspace.progress().advance(work.window.ownEnd() - work.window.ownStart());
        });
        carryOver(windows, query.text());
        carryOver(windows.reversed(), query.text());
        List<PairwiseAlignment> first = copies == Copies.UNCOVERED
                ? windows.stream().flatMap(work -> work.alignments.stream()).toList()
                : List.of();
        Ranges covered = new Counterparts(first).coveredClosely(first);

        windows.forEach(work -> work.copies.removeIf(copy -> !isWanted(copy, covered)));
        List<WindowWork> withCopies =
                windows.stream().filter(work -> !work.copies.isEmpty()).toList();
        forEach(withCopies, query.text(), workspace, this::alignCopies);
        return choose(windows, query.text().contigs());
    }

    private void forEach(
            List<WindowWork> windows,
            PackedText query,
            Workspace workspace,
            BiConsumer<WindowWork, WindowAligner> task) {
        Parallel.forEach(workspace.threads(), windows.size(), number -> within(windows.get(number), query, task));
    }

    private void within(WindowWork work, PackedText query, BiConsumer<WindowWork, WindowAligner> task) {
        WindowAligner aligner =
                Objects.requireNonNullElseGet(idle.poll(), () -> new WindowAligner(index, ChainingParameters.ASSEMBLY));
        aligner.moveTo(query, work.window.start(), work.window.length());
        task.accept(work, aligner);
        idle.add(aligner);
    }

    /**
     * Continues the best alignment that crosses each window border into the next window, unless it already continues
     * there. In a tandem array two windows may otherwise pick different copies, and the result would depend on where
     * the border lies.
     */
    private void carryOver(List<WindowWork> windows, PackedText query) {
        List<PairwiseAlignment> leading = List.of();
        for (int i = 1; i < windows.size(); i++) {
            Window from = windows.get(i - 1).window;
            WindowWork next = windows.get(i);
            long border = from.start() < next.window.start() ? from.ownEnd() : from.ownStart();
            Predicate<PairwiseAlignment> crosses = alignment -> alignment.start(Side.QUERY) <= border - MARGIN / 2
                    && alignment.end(Side.QUERY) >= border + MARGIN / 2;
            PairwiseAlignment best = leading.stream()
                    .filter(crosses)
                    .findFirst()
                    .or(
                            windows.get(i - 1).alignments.stream()
                                    .filter(crosses)
                                    .sorted(PairwiseAlignment.BEST_FIRST)::findFirst)
                    .orElse(null);
            List<PairwiseAlignment> onward = new ArrayList<>();
            if (best != null) {
                next.alignments.stream()
                        .filter(alignment -> crosses.test(alignment) && meetAt(border, best, alignment))
                        .forEach(onward::add);
                if (onward.isEmpty()) {
                    within(next, query, (_, aligner) -> onward.addAll(aligner.carryOn(best)));
                    onward.forEach(next::keep);
                }
            }
            leading = onward;
        }
    }

    private static boolean meetAt(long border, PairwiseAlignment first, PairwiseAlignment second) {
        PairwiseAlignment near = first.slice(Side.QUERY, border - MARGIN, border + MARGIN);
        return near != null && near.meetingWith(second).isPresent();
    }

    private void alignBest(WindowWork work, WindowAligner aligner) {
        WindowAligner.Result result = aligner.align();
        Window window = work.window;
        BitSet repetitive = result.repetitive();
        result.inversions().stream()
                .filter(inverted -> window.owns(inverted.start(Side.QUERY), inverted.start(Side.QUERY) + 1))
                .forEach(work.inversions::add);
        for (PairwiseAlignment alignment : result.alignments()) {
            work.keep(alignment);
            int from = (int) (alignment.start(Side.QUERY) - window.start());
            repetitive.clear(from, from + (int) alignment.length(Side.QUERY));
        }
        work.repetitiveBases = repetitive
                .get((int) (window.ownStart() - window.start()), (int) (window.ownEnd() - window.start()))
                .cardinality();
        for (WindowAligner.Copy copy : copies == Copies.NONE ? List.<WindowAligner.Copy>of() : result.passedOver()) {
            if (copy.chain().score() >= MIN_COPY_SCORE) {
                work.copies.add(copy);
            }
        }
    }

    private static boolean isWanted(WindowAligner.Copy copy, Ranges covered) {
        return covered.countMissing(copy.referenceStart(), copy.referenceEnd()) >= MIN_COPY_SCORE;
    }

    private void alignCopies(WindowWork work, WindowAligner aligner) {
        long budget = (long) MAX_DEPTH * work.window.length();
        for (WindowAligner.Copy copy : work.copies) {
            if (budget > 0 && !aligner.isFollowed(copy.chain(), work.alignments)) {
                for (PairwiseAlignment alignment : aligner.align(copy.chain())) {
                    work.keep(alignment);
                    budget -= alignment.length(Side.QUERY);
                }
            }
        }
        work.copies.clear();
    }

    private GenomeAlignment choose(List<WindowWork> windows, Contigs query) {
        Stitcher stitcher = new Stitcher();
        long repetitiveBases = 0;
        for (WindowWork work : windows) {
            stitcher.add(work.alignments);
            work.alignments.clear();
            repetitiveBases += work.repetitiveBases;
        }
        List<PairwiseAlignment> all = stitcher.finish();
        all.removeIf(alignment -> alignment.length(Side.QUERY) < minLength);
        all.sort(PairwiseAlignment.BEST_FIRST);
        List<PairwiseAlignment> best = Selection.best(Side.QUERY, all, minLength);
        List<PairwiseAlignment> counterparts = new Counterparts(best).among(best, all);
        List<PairwiseAlignment> oneToOne = Selection.best(
                Side.REFERENCE, Synteny.bestFirst(counterparts, index.text().contigs(), query), minLength);
        // Inversions are exempt from the minimum length. Each is kept only where no other alignment covers its bases.
        Ranges inQuery = Ranges.of(Side.QUERY, best);
        Ranges inReference = Ranges.of(Side.REFERENCE, oneToOne);
        for (WindowWork work : windows) {
            for (PairwiseAlignment inverted : work.inversions) {
                if (inQuery.addIfFree(Side.QUERY, inverted)) {
                    all.add(inverted);
                    best.add(inverted);
                    if (inReference.addIfFree(Side.REFERENCE, inverted)) {
                        oneToOne.add(inverted);
                    }
                }
            }
        }
        all.sort(PairwiseAlignment.along(Side.QUERY));
        best.sort(PairwiseAlignment.along(Side.QUERY));
        oneToOne.sort(PairwiseAlignment.along(Side.REFERENCE));
        return new GenomeAlignment(all, best, oneToOne, repetitiveBases);
    }
}
