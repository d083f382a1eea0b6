package dev.tammar.report.internal;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;

/** A canvas that draws SVG elements. */
final class SvgCanvas implements Canvas {
    private static final int BASELINE = 15;

    private final StringBuilder svg = new StringBuilder();

    SvgCanvas(int width, int height) {
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\""
                        + " height=\"%d\" viewBox=\"0 0 %1$d %2$d\" font-family=\"monospace\" font-size=\"19\">",
                width, height);
        fill(0, 0, width, height, 0xFFFFFF);
    }

    @Override
    public void fill(int x, int y, int width, int height, int colour) {
        add("<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#%06x\"/>", x, y, width, height, colour);
    }

    @Override
    public void text(int x, int y, String text, boolean upward, int colour) {
        add(
                "<text transform=\"translate(%d %d)%s\" y=\"%d\" fill=\"#%06x\">%s</text>",
                x, y, upward ? " rotate(-90)" : "", BASELINE, colour, Markup.escape(text));
    }

    @Override
    public void image(int x, int y, PngCanvas image) {
        add(
                "<image x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" style=\"mix-blend-mode:multiply\""
                        + " xlink:href=\"data:image/png;base64,%s\"/>",
                x, y, image.width, image.height, Base64.getEncoder().encodeToString(image.encode()));
    }

    void line(double x, double y, double across, double down, int colour) {
        add(
                "<path d=\"M%.2f %.2fl%.2f %.2f\" stroke=\"#%06x\" stroke-width=\"2\" stroke-linecap=\"round\"/>",
                x, y, across, down, colour);
    }

    // Error Prone asks for its FormatMethod annotation here, but that is not on the class path.
    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String element, Object... values) {
        svg.append(String.format(Locale.ROOT, element, values)).append('\n');
    }

    @Override
    public byte[] encode() {
        return (svg + "</svg>\n").getBytes(StandardCharsets.UTF_8);
    }
}
