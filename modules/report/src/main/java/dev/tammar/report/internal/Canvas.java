package dev.tammar.report.internal;

/** A white sheet to draw on, in pixels from its top left. Colours are 0xRRGGBB. */
sealed interface Canvas permits PngCanvas, SvgCanvas {
    /** Every letter takes a cell of this size. */
    int LETTER_WIDTH = 12;

    int LETTER_HEIGHT = 18;

    void fill(int x, int y, int width, int height, int colour);

    /** Writes rightward from the top left corner of the first cell, or upward from its bottom left. */
    void text(int x, int y, String text, boolean upward, int colour);

    /** Lays an image over what is there. Its white is clear. */
    void image(int x, int y, PngCanvas image);

    byte[] encode();
}
