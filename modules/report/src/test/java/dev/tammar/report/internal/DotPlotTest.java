package dev.tammar.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.sort.ExternalSorter;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DotPlotTest {
    /** Plots a query that is the reference with its second half inverted, and some random matches of 6 bases. */
    private static byte[] plot(int chance) {
        SplittableRandom random = new SplittableRandom(1);
        try (ExternalSorter dots = Layouts.newDots()) {
            new Dot(0, 0, 20_000, false).addTo(dots);
            new Dot(20_000, 20_000, 20_000, true).addTo(dots);
            for (int i = 0; i < chance; i++) {
                new Dot(random.nextInt(39_994), random.nextInt(39_994), 6, random.nextBoolean()).addTo(dots);
            }
            return new DotPlot(Layouts.of(40_000), "q", ContigOrder.asGiven(Layouts.of(40_000)))
                    .draw(dots, chance + 2L, "matches", false);
        }
    }

    @ParameterizedTest(name = "{0} chance matches")
    @ValueSource(ints = {0, 500_000})
    void anInversionStandsOutAlsoAmongHalfAMillionChanceMatches(int chance) throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(plot(chance)));
        List<int[]> rising = marks(image, Density.FORWARD_COLOUR);
        List<int[]> falling = marks(image, Density.REVERSE_COLOUR);
        assertDiagonal(rising, 1);
        assertDiagonal(falling, -1);
        assertTrue(rising.getLast()[0] < falling.getFirst()[0] + 5);
        assertTrue(rising.getLast()[1] > falling.getLast()[1] - 5);
    }

    /** Returns the (x, y) of each pixel above the legend that has this colour, in order of x. */
    private static List<int[]> marks(BufferedImage image, int colour) {
        List<int[]> marks = new ArrayList<>();
        for (int x = 0; x < image.getWidth(); x++) {
            for (int y = 0; y < image.getHeight() - 100; y++) {
                if (isNear(image.getRGB(x, y), colour)) {
                    marks.add(new int[] {x, y});
                }
            }
        }
        return marks;
    }

    private static boolean isNear(int pixel, int colour) {
        return IntStream.of(0, 8, 16)
                .allMatch(shift -> Math.abs(((pixel >> shift) & 255) - ((colour >> shift) & 255)) < 60);
    }

    /** Asserts that over 90% of the pixels lie on one line with this slope, which spans half of the plot. */
    private static void assertDiagonal(List<int[]> marks, int slope) {
        int[] intercepts = marks.stream()
                .mapToInt(mark -> mark[1] + slope * mark[0])
                .sorted()
                .toArray();
        int middle = intercepts[intercepts.length / 2];
        List<int[]> onLine = marks.stream()
                .filter(mark -> Math.abs(mark[1] + slope * mark[0] - middle) <= 3)
                .toList();
        assertTrue(onLine.size() > 0.9 * marks.size(), onLine.size() + " of " + marks.size());
        assertEquals(500, onLine.getLast()[0] - onLine.getFirst()[0], 10);
        marks.retainAll(onLine);
    }
}
