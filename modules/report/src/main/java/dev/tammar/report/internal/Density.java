package dev.tammar.report.internal;

import java.util.stream.IntStream;

/**
 * Draws a dot plot as a density image: it counts the matched bases of each strand in each pixel, and shades the pixel
 * by that.
 *
 * <p>Idea: a million matches would blacken the plot. So a pixel's count is compared with that of a pixel on a full
 * diagonal. The more pixels have matches, the fainter the weakest are drawn, so that true alignments stand out from
 * repeats.
 */
final class Density {
    static final int FORWARD_COLOUR = 0x0B5FB0;
    static final int REVERSE_COLOUR = 0xD9480F;

    /** If rows average at most this many pixels with matches, even the weakest match is drawn at full strength. */
    private static final double SPARSE_PER_ROW = 4;

    private static final double FAINTEST = 0.04;
    private static final double WIDE_FROM = 0.55;

    private final int size;
    private final double referenceScale;
    private final double queryScale;
    private final float[] forward;
    private final float[] reverse;

    Density(int size, long referenceLength, long queryLength) {
        this.size = size;
        referenceScale = (double) size / referenceLength;
        queryScale = (double) size / queryLength;
        forward = new float[size * size];
        reverse = new float[size * size];
    }

    void add(Dot dot) {
        int steps = (int) Math.ceil(2 * dot.length() * Math.max(referenceScale, queryScale));
        double bases = (double) dot.length() / steps;
        for (int step = 0; step < steps; step++) {
            double offset = (step + 0.5) * bases;
            int x = (int) ((dot.reference() + offset) * referenceScale);
            int y = (int) ((dot.query() + (dot.reverse() ? dot.length() - offset : offset)) * queryScale);
            (dot.reverse() ? reverse : forward)[(size - 1 - y) * size + x] += (float) bases;
        }
    }

    PngCanvas paint() {
        // Draw the faintest first, so that strong marks lie on top. A positive float's bits sort in numeric order.
        long[] marks = IntStream.range(0, size * size)
                .filter(pixel -> weight(pixel) > 0)
                .mapToLong(pixel -> ((long) Float.floatToIntBits(weight(pixel)) << 32) | pixel)
                .sorted()
                .toArray();
        PngCanvas picture = new PngCanvas(size, size);
        if (marks.length > 0) {
            double full = weight((int) marks[Math.max(0, marks.length - size / 2)]);
            double least = Math.clamp(SPARSE_PER_ROW * size / marks.length, FAINTEST, 1);
            for (long mark : marks) {
                paint(picture, (int) mark, least + (1 - least) * Math.min(1, weight((int) mark) / full));
            }
        }
        return picture;
    }

    private void paint(PngCanvas picture, int pixel, double strength) {
        int colour = reverse[pixel] > forward[pixel] ? REVERSE_COLOUR : FORWARD_COLOUR;
        int width = strength >= WIDE_FROM ? 2 : 1;
        picture.fill(pixel % size, pixel / size, width, width, faded(colour, strength));
    }

    private float weight(int pixel) {
        return Math.max(forward[pixel], reverse[pixel]);
    }

    private static int faded(int colour, double strength) {
        int result = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            result |= (255 - (int) (strength * (255 - ((colour >>> shift) & 255)))) << shift;
        }
        return result;
    }
}
