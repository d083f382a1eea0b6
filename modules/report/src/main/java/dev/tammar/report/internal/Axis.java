package dev.tammar.report.internal;

import dev.tammar.core.internal.text.GenomeLayout;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One side of a dot plot: contigs end to end over so many pixels. */
record Axis(String title, GenomeLayout layout, int pixels) {
    private static final int NAME_LETTERS = 32;
    private static final int TICKS = 6;

    /** Lines between narrower contigs would hide the matches. */
    private static final int LEAST_FRAMED_PIXELS = 5;

    /** A text, and the pixel that it is about. */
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

    /** The pixels at which the wider contigs start and end. */
    int[] borders() {
        return IntStream.range(0, layout.contigCount())
                .filter(contig -> at(layout.length(contig)) >= LEAST_FRAMED_PIXELS)
                .flatMap(contig -> IntStream.of(contig, contig + 1))
                .map(contig -> (int) at(layout.start(contig)))
                .distinct()
                .toArray();
    }

    /** Contigs' names at their middles, a line apart: of those that would collide, the longest contig's. */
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
