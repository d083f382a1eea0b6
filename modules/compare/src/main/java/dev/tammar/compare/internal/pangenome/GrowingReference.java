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
 * <p>Idea: what the reference lacks of each genome waits until it comes to a good share of the reference. Then the
 * waiting stretches are aligned to each other, which drops those that several genomes brought and the further copies of
 * repeats. The rest joins the reference, which is indexed again.
 *
 * <p>Cost: indexing is linear in all that has waited, as the reference is at most a few times as long each time.
 */
public final class GrowingReference implements AutoCloseable {
    /** The reference is indexed again when the waiting bases come to its own, divided by this. */
    private static final int GROWTH_DIVISOR = 4;

    /** At the end, what still waits is added up to so many times. */
    private static final int LAST_ROUNDS = 2;

    private final SegmentRules rules;
    private final LongConsumer sizeCheck;
    private final List<byte[]> kept = new ArrayList<>();
    private final List<byte[]> waiting = new ArrayList<>();
    private long waitingBases;
    private PackedText text = pack(List.of());
    private PanReference reference;

    /** @param sizeCheck hears of the most bases that the next round indexes, and may refuse them */
    public GrowingReference(SegmentRules rules, LongConsumer sizeCheck) {
        this.rules = rules;
        this.sizeCheck = sizeCheck;
        reference = new PanReference(text, rules);
    }

    /** It is valid until the reference grows. */
    public PanReference current() {
        return reference;
    }

    /** Each contig is a stretch of one genome. It is valid until the reference grows. */
    public PackedText text() {
        return text;
    }

    /** Takes what {@link #current} lacks of the next genome. */
    public void add(List<byte[]> lacked) {
        waiting.addAll(lacked);
        waitingBases += lacked.stream().mapToLong(letters -> letters.length + 1).sum();
    }

    public boolean isDueToGrow() {
        return waitingBases > text.length() / GROWTH_DIVISOR;
    }

    /** Adds what waits. No thread may be using the reference. */
    public void grow() {
        sizeCheck.accept(text.length() + waitingBases);
        close();
        try (PackedText candidates = pack(waiting)) {
            waiting.clear();
            waitingBases = 0;
            try (PanReference own = new PanReference(candidates, rules)) {
                kept.addAll(own.withoutRepeats());
            }
            text = pack(kept);
            reference = new PanReference(text, rules);
            // A stretch may have been dropped for its likeness to one that was dropped too. It waits again.
            add(reference.lackedOf(ContigRange.whole(candidates)));
        }
    }

    /** Adds all that still waits. */
    public void finish() {
        for (int round = 0; round < LAST_ROUNDS && !waiting.isEmpty(); round++) {
            grow();
        }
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
