package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class DotPlotTest {
    private static final int FORWARD = 0x0B5FB0;
    private static final int REVERSE = 0xD9480F;
    private static final String NASTY = "<script>&\"x'";

    @TempDir
    Path folder;

    /** The query is the reference with its second half inverted. */
    private Path plot(String name, int minLength) {
        String first = new SequenceBuilder(1).random(20_000).build();
        String second = new SequenceBuilder(2).random(20_000).build();
        Path reference = Inputs.write(folder.resolve("r.fa"), ">" + NASTY + "\n" + first + "\n>two\n" + second + "\n");
        Path query = Inputs.write(folder.resolve("q.fa"), ">whole\n" + first + Dna.reverseComplement(second) + "\n");
        Cli.ok("matches", reference, query, "-l", minLength, "-o", "/dev/null", "--plot", folder.resolve(name));
        return folder.resolve(name);
    }

    @ParameterizedTest(name = "-l {0}")
    @ValueSource(ints = {20, 6})
    void anInversionStandsOutAlsoAmongHalfAMillionChanceMatches(int minLength) throws IOException {
        BufferedImage image = ImageIO.read(plot("dots.png", minLength).toFile());
        List<int[]> rising = marks(image, FORWARD);
        List<int[]> falling = marks(image, REVERSE);
        assertDiagonal(rising, 1);
        assertDiagonal(falling, -1);
        assertTrue(rising.getLast()[0] < falling.getFirst()[0] + 5);
        assertTrue(rising.getLast()[1] > falling.getLast()[1] - 5);
    }

    /** The x and y of the pixels in a strand's full colour, above the legend, by x. */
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

    /** Nearly all marks lie on one line of this slope, which spans half the square. */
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

    @ParameterizedTest(name = "-l {0}")
    @CsvSource({"20, 2, 0", "8, 0, 1"})
    void svgKeepsNamesAsTextAndDrawsManyMatchesAsOneImage(int minLength, int lines, int images) throws Exception {
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(plot("dots.svg", minLength).toFile());
        List<String> texts = svg.getDocumentElement().getTextContent().lines().toList();
        assertTrue(texts.containsAll(List.of(NASTY, "two", "whole", "reference: r", "query: q")), texts.toString());
        assertEquals(lines, svg.getElementsByTagName("path").getLength());
        assertEquals(images, svg.getElementsByTagName("image").getLength());
    }
}
