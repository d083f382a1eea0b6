package dev.tammar.compare.internal.pangenome;

import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Collects, genome by genome, the sequence that no earlier genome had.
 *
 * <p>Idea: each genome's stretches that the reference lacks are queued until they total a quarter of the reference.
 * Then the queued stretches are aligned to each other, to remove those that several genomes brought and the extra
 * copies of repeats. The rest is added to the reference, which is indexed again.
 *
 * <p>Cost: all the indexing together is linear in the queued sequence, because each round indexes at most a few times
 * what was queued for it.
 */
public final class GrowingReference implements AutoCloseable {
    /** The reference grows, and is indexed again, once the queued bases exceed its length divided by this. */
    private static final int GROWTH_DIVISOR = 4;

    /** The most rounds in which queued sequence is added after the last genome. */
    private static final int LAST_ROUNDS = 2;

    private final SegmentRules rules;
    private final LongConsumer sizeCheck;
    private final List<byte[]> kept = new ArrayList<>();
    private final List<byte[]> waiting = new ArrayList<>();
    private long waitingBases;
    private PackedText text = pack(List.of());
    private PanReference reference;

    /**
     * Starts with an empty reference.
     *
     * @param sizeCheck is told the most bases that the next round will index, and throws if they are too many
     */
    public GrowingReference(SegmentRules rules, LongConsumer sizeCheck) {
        this.rules = rules;
        this.sizeCheck = sizeCheck;
        reference = new PanReference(text, rules);
    }

    /** Returns the indexed reference. It is valid until the reference next grows. */
    public PanReference current() {
        return reference;
    }

    /**
     * Returns the reference's sequence, in which each contig is a stretch of one genome. It is valid until the
     * reference next grows.
     */
    public PackedText text() {
        return text;
    }

    /** Queues the next genome's stretches that the current reference lacks. */
    public void add(List<byte[]> lacked) {
        waiting.addAll(lacked);
        waitingBases += lacked.stream().mapToLong(letters -> letters.length + 1).sum();
    }

    public boolean isDueToGrow() {
        return waitingBases > text.length() / GROWTH_DIVISOR;
    }

    /** Adds the queued stretches to the reference, and indexes it again. No thread may be using the reference. */
    public void grow() {
        sizeCheck.accept(text.length() + waitingBases);
        close();
        try (PackedText candidates = pack(waiting)) {
            try (PanReference own = new PanReference(candidates, rules)) {
                append(own.withoutRepeats());
            }
            // A stretch may have been dropped for resembling another that was also dropped. Queue any such stretch
            // again.
            add(reference.lackedOf(ContigRange.whole(candidates)));
        }
    }

    /**
     * Adds the stretches that are still queued after the last genome. Any that are left after the last round are added as
     * they are, so that none is lost. {@link Segmentation} later drops those that repeat others.
     */
    public void finish() {
        for (int round = 0; round < LAST_ROUNDS && !waiting.isEmpty(); round++) {
            grow();
        }
        if (!waiting.isEmpty()) {
            sizeCheck.accept(text.length() + waitingBases);
            close();
            append(waiting);
        }
    }

    /** Adds stretches in place of the queued ones, and indexes the reference again. The old index must be closed. */
    private void append(List<byte[]> stretches) {
        kept.addAll(stretches);
        waiting.clear();
        waitingBases = 0;
        text = pack(kept);
        reference = new PanReference(text, rules);
    }

    private static PackedText pack(List<byte[]> stretches) {
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("pangenome");
            for (int i = 0; i < stretches.size(); i++) {
                builder.append(stretches.get(i), 0, stretches.get(i).length);
                builder.endContig(Integer.toString(i));
            }
            return builder.build();
        }
    }

    @Override
    public void close() {
        reference.close();
        text.close();
    }
}
