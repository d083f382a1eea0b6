package dev.tammar.compare.internal.palindrome;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Lazy;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.Strands;
import dev.tammar.index.internal.Texts;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Measures how far the two arms of a palindrome pair perfectly, outward from a centre. Threads may share it.
 *
 * <p>Idea: nearly all arms end within 32 bases, so they are compared directly and no index is built. A long run such as
 * ATAT... would make that quadratic. So once the long arms of a contig have cost about as much as indexing it, it is
 * indexed with its other strand, and each arm takes one longest common extension (LCE) query.
 */
final class Arms implements AutoCloseable {
    private static final int SHORT_ARM = 256;
    static final int WORDS_PER_INDEXED_BASE = 32;

    private final PackedText text;
    private final boolean mirror;
    private final int wordsPerBase;
    private final Workspace workspace;
    private final Map<Integer, LongArms> contigs = new ConcurrentHashMap<>();

    private record LongArms(AtomicLong wordsLeft, Lazy<Index> bothStrands) {}

    Arms(PackedText text, boolean mirror, int wordsPerBase, Workspace workspace) {
        this.text = text;
        this.mirror = mirror;
        this.wordsPerBase = wordsPerBase;
        this.workspace = workspace;
    }

    /**
     * Returns the 32 bases that would pair perfectly with those before {@code left}: their reverse complement, or their
     * reverse for a mirror repeat.
     */
    long partners(long left) {
        long reversed = Bases.reverse(Texts.windowBefore(text, left));
        return mirror ? reversed : ~reversed;
    }

    /**
     * Counts the consecutive base pairs that match, going leftward from {@code left - 1} and rightward from
     * {@code right}.
     */
    long length(int contig, long left, long right) {
        int near = byWords(left, right, SHORT_ARM);
        if (near < SHORT_ARM) {
            return near;
        }
        LongArms state = contigs.computeIfAbsent(contig, this::newState);
        if (state.wordsLeft.get() > 0) {
            int far = byWords(left, right, Integer.MAX_VALUE);
            state.wordsLeft.addAndGet(-far / Bases.PER_WORD);
            return far;
        }
        long start = text.contigs().start(contig);
        long separator = text.contigs().length(contig);
        return state.bothStrands.get().lce().between(right - start, 2 * separator + 1 - (left - start));
    }

    private int byWords(long left, long right, int most) {
        int limit = Texts.basesBefore(text, left, text.suffixLength(right, most));
        for (long done = 0; done < limit; done += Bases.PER_WORD) {
            long difference = partners(left - done) ^ text.window(right + done);
            if (difference != 0) {
                return (int) Math.min(limit, done + Bases.leadingMatches(difference));
            }
        }
        return limit;
    }

    private LongArms newState(int contig) {
        long budget = wordsPerBase * text.contigs().length(contig);
        return new LongArms(new AtomicLong(budget), new Lazy<>(() -> index(contig), Index::close));
    }

    private Index index(int contig) {
        Strands.Second second = mirror ? Strands.Second.REVERSE : Strands.Second.REVERSE_COMPLEMENT;
        try (Strands strands = new Strands(new ContigRange(text, contig, contig + 1), second)) {
            return IndexBuilder.inMemory(
                    workspace.silent(), strands.text(), text.contigs().name(contig));
        }
    }

    @Override
    public void close() {
        contigs.values().forEach(state -> state.bothStrands.close());
    }
}
