package dev.tammar.core.internal.text;

import dev.tammar.core.internal.memory.BitArray;

/** The consecutive contigs {@code [firstContig, endContig)} of a text, such as the contigs of one genome. */
public record ContigRange(PackedText text, int firstContig, int endContig) {
    public static ContigRange whole(PackedText text) {
        return new ContigRange(text, 0, text.contigs().count());
    }

    public static ContigRange ofGenome(PackedText text, int genome) {
        return new ContigRange(
                text, text.contigs().firstContig(genome), text.contigs().firstContig(genome + 1));
    }

    public long start() {
        return text.contigs().start(firstContig);
    }

    /** Returns the number of text positions in the range: its letters, plus one separator for each contig. */
    public long positions() {
        return text.contigs().start(endContig) - start();
    }

    /** Passes each maximal run of A, C, G and T to {@code sink}, as a half-open range of text positions. */
    public void forEachBaseRun(BitArray.RunSink sink) {
        Breaks breaks = text.breaks();
        long from = start();
        for (long run = breaks.runAtOrAfter(from); from < start() + positions(); run++) {
            if (from < breaks.starts().get(run)) {
                sink.accept(from, breaks.starts().get(run));
            }
            from = breaks.ends().get(run);
        }
    }

    public boolean isWholeText() {
        return positions() == text.length();
    }
}
