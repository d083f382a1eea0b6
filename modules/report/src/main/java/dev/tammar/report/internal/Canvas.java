package dev.tammar.report.internal;

/** A white surface to draw on. Coordinates are pixels from the top left, and colours are 0xRRGGBB. */
sealed interface Canvas permits PngCanvas, SvgCanvas {
    /** The width in pixels of every character. */
    int LETTER_WIDTH = 12;

    /** The height in pixels of every character. */
    int LETTER_HEIGHT = 18;

    void fill(int x, int y, int width, int height, int colour);

    /**
     * Draws text whose top left corner is at (x, y). With {@code upward}, it is rotated about that point to read from
     * bottom to top.
     */
    void text(int x, int y, String text, boolean upward, int colour);

    /** Draws an image on top of the canvas. The image's white pixels are transparent. */
    void image(int x, int y, PngCanvas image);

    byte[] encode();
}
