package dev.tammar.report.internal;

import dev.tammar.core.internal.text.GenomeLayout;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One axis of a dot plot: the contigs of {@code layout} end to end, scaled to {@code pixels} pixels. */
record Axis(String title, GenomeLayout layout, int pixels) {
    private static final int NAME_LETTERS = 32;
    private static final int TICKS = 6;

    /** A contig gets border lines only if it is at least this many pixels wide. More lines would hide the matches. */
    private static final int LEAST_FRAMED_PIXELS = 5;

    /** A label, and the pixel along the axis to which it refers. */
    record Label(String text, int at) {
        int width() {
            return Canvas.LETTER_WIDTH * text.codePointCount(0, text.length());
        }
    }

    double at(long position) {
        return (double) position * pixels / layout.positions();
    }

    List<Label> ticks() {
        long step = Markup.tickStep(layout.positions(), TICKS);
        return LongStream.iterate(0, tick -> tick < layout.positions(), tick -> tick + step)
                .mapToObj(tick -> new Label(tick == 0 ? "0" : Markup.bases(tick, layout.positions()), (int) at(tick)))
                .toList();
    }

    /** Returns the pixels at which to draw contig borders. Very narrow contigs get none. */
    int[] borders() {
        return IntStream.range(0, layout.contigCount())
                .filter(contig -> at(layout.length(contig)) >= LEAST_FRAMED_PIXELS)
                .flatMap(contig -> IntStream.of(contig, contig + 1))
                .map(contig -> (int) at(layout.start(contig)))
                .distinct()
                .toArray();
    }

    /**
     * Returns the contig names to show, each at its contig's middle. Where labels would overlap, only the longest
     * contig's is kept.
     */
    List<Label> names() {
        TreeMap<Integer, Label> placed = new TreeMap<>();
        IntStream.range(0, layout.contigCount())
                .boxed()
                .sorted(Comparator.comparingLong(contig -> -layout.length(contig)))
                .forEach(contig -> {
                    int middle = (int) at(layout.start(contig) + layout.length(contig) / 2);
                    if (placed.subMap(middle - Canvas.LETTER_HEIGHT, middle + Canvas.LETTER_HEIGHT + 1)
                            .isEmpty()) {
                        placed.put(middle, new Label(Markup.shorten(layout.contigName(contig), NAME_LETTERS), middle));
                    }
                });
        return List.copyOf(placed.values());
    }
}
