package dev.tammar.compare.internal.palindrome;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;

/**
 * Finds palindromes: two arms around an optional loop, where each is the reverse complement of the other, or its
 * reverse for a mirror repeat.
 *
 * <p>Idea: for each centre and loop length, one 32-base comparison rules out nearly all candidates. The rest are
 * extended by kangaroo jumps: one longest common extension from each mismatch to the next.
 *
 * <p>Cost: O(n (maxLoop + 1) (mismatches + 1)).
 */
public final class Palindromes {
    private static final long THREAD_BYTES = 2 * Sizes.MIB;
    private static final int CHUNK = 1 << 16;

    /** The options of the search. With {@code longestOnly}, {@code minLength} is ignored. */
    public record Options(int minLength, int mismatches, int maxLoop, boolean mirror, boolean longestOnly) {}

    /** Receives the palindromes, sorted by start, then end, then loop length. */
    public interface Sink {
        void accept(long start, long arm, long loop, long mismatches);
    }

    private final PackedText text;
    private final Options options;
    private final Arms arms;
    private final ExternalSorter found;
    private final int maxLoop;
    private volatile long minArm;

    private Palindromes(PackedText text, Options options, Arms arms, ExternalSorter found) {
        this.text = text;
        this.options = options;
        this.arms = arms;
        this.found = found;
        maxLoop = Math.max(options.maxLoop, options.mirror ? 1 : 0);
        minArm = options.longestOnly ? 1 : Math.ceilDiv(options.minLength, 2);
    }

    /** Returns a workspace with only the threads that fit in memory, or throws if not even one does. */
    public static Workspace fit(Reference reference, Workspace workspace) {
        long held = reference.residentBytes() + ExternalSorter.PAIR_MEMORY;
        return workspace.fit(reference.name() + ": finding palindromes", held, THREAD_BYTES);
    }

    public static void find(PackedText text, Options options, Workspace workspace, Sink sink) {
        find(text, options, Arms.WORDS_PER_INDEXED_BASE, workspace, sink);
    }

    static void find(PackedText text, Options options, int wordsPerBase, Workspace workspace, Sink sink) {
        try (Arms arms = new Arms(text, options.mirror, wordsPerBase, workspace);
                ExternalSorter found = new ExternalSorter(workspace)) {
            Palindromes search = new Palindromes(text, options, arms, found);
            workspace.progress().stage("finding palindromes", text.length());
            Parallel.forRanges(workspace.threads(), text.length(), CHUNK, (from, to) -> {
                search.scanBases(from, to);
                workspace.progress().advance(to - from);
            });
            for (SortedCursor row = found.sorted(); row.next(); ) {
                long start = row.key() >>> 32;
                long loop = row.value() >>> 32;
                long arm = ((row.key() & IntArray.MAX_VALUE) - start - loop) / 2;
                if (arm >= search.minArm) {
                    sink.accept(start, arm, loop, row.value() & IntArray.MAX_VALUE);
                }
            }
        }
    }

    /** Scans the positions in {@code [from, to)}, skipping runs of N. */
    private void scanBases(long from, long to) {
        Breaks breaks = text.breaks();
        long start = from;
        for (long run = breaks.runAtOrAfter(from); start < to; run++) {
            scan(start + 1, Math.min(to, breaks.starts().get(run)) + 1);
            start = breaks.ends().get(run);
        }
    }

    /** Tries each position in {@code [from, to)} as the exclusive end of a left arm, with every allowed loop length. */
    private void scan(long from, long to) {
        long needed = Bases.firstBases(minArm);
        for (long left = from; left < to; left++) {
            long partners = arms.partners(left);
            long last = Math.min(left + maxLoop, text.length() - 1);
            for (long right = left; right <= last; right++) {
                if (Long.bitCount(Bases.mismatches(partners, text.window(right)) & needed) <= options.mismatches) {
                    extend(left, right);
                    needed = Bases.firstBases(minArm);
                }
            }
        }
    }

    private void extend(long left, long right) {
        if (!pair(left - 1, right) || (right - left >= 2 && pair(left, right - 1))) {
            return;
        }
        int contig = text.contigs().contigAt(left - 1);
        long room = Math.min(left - text.contigs().start(contig), text.contigs().end(contig) - right);
        long arm = 0;
        long mismatches = 0;
        long reached = 0;
        for (long jumps = 0; jumps <= options.mismatches && reached < room; jumps++) {
            long run = arms.length(contig, left - reached, right + reached);
            if (run > 0) {
                arm = reached + run;
                mismatches = jumps;
            }
            reached += run + 1;
        }
        if (arm >= minArm) {
            add(left - arm, arm, right - left, mismatches);
        }
    }

    private boolean pair(long left, long right) {
        return left >= 0
                && text.isBase(left)
                && text.isBase(right)
                && text.base(left) == (options.mirror ? text.base(right) : 3 - text.base(right));
    }

    private synchronized void add(long start, long arm, long loop, long mismatches) {
        if (options.longestOnly && arm > minArm) {
            minArm = arm;
            found.clear();
        }
        found.add((start << 32) | (start + 2 * arm + loop), (loop << 32) | mismatches);
    }
}
