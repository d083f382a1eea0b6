package dev.tammar.report.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PngCanvasTest {
    @Property(tries = 20, seed = "1")
    void theJdkDecodesEveryPixelAsItWasDrawn(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int width = random.nextInt(1, 30);
        int height = random.nextInt(1, 30);
        int[] colours = random.ints((long) width * height, 0, 1 << 24).toArray();
        PngCanvas canvas = new PngCanvas(width, height);
        for (int at = 0; at < colours.length; at++) {
            canvas.fill(at % width, at / width, 1, 1, colours[at]);
        }

        BufferedImage image = ImageIO.read(new ByteArrayInputStream(canvas.encode()));

        assertArrayEquals(
                colours,
                Arrays.stream(image.getRGB(0, 0, width, height, null, 0, width))
                        .map(pixel -> pixel & 0xFFFFFF)
                        .toArray());
    }
}
