package dev.tammar.report.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DeflaterInputStream;

/**
 * A canvas that draws into pixels and encodes them as PNG. It avoids the JDK's imaging, which needs desktop libraries
 * and fonts.
 */
final class PngCanvas implements Canvas {
    private static final int WHITE = 0xFFFFFF;
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final byte BITS_PER_CHANNEL = 8;
    private static final byte TRUE_COLOUR = 2;
    private static final int FONT_SCALE = 2;

    final int width;
    final int height;
    private final int[] pixels;

    PngCanvas(int width, int height) {
        this.width = width;
        this.height = height;
        pixels = new int[width * height];
        Arrays.fill(pixels, WHITE);
    }

    @Override
    public void fill(int x, int y, int across, int down, int colour) {
        for (int row = Math.max(0, y); row < Math.min(height, y + down); row++) {
            for (int column = Math.max(0, x); column < Math.min(width, x + across); column++) {
                pixels[row * width + column] = colour;
            }
        }
    }

    @Override
    public void text(int x, int y, String text, boolean upward, int colour) {
        PixelFont.draw(text, (column, row) -> {
            int along = FONT_SCALE * column;
            int down = FONT_SCALE * row + 1;
            fill(
                    x + (upward ? down : along),
                    upward ? y - along - FONT_SCALE : y + down,
                    FONT_SCALE,
                    FONT_SCALE,
                    colour);
        });
    }

    @Override
    public void image(int x, int y, PngCanvas image) {
        for (int at = 0; at < image.pixels.length; at++) {
            if (image.pixels[at] != WHITE) {
                fill(x + at % image.width, y + at / image.width, 1, 1, image.pixels[at]);
            }
        }
    }

    @Override
    public byte[] encode() {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
        addChunk(file, "IHDR", header.put(BITS_PER_CHANNEL).put(TRUE_COLOUR).array());
        addChunk(file, "IDAT", deflatedRows());
        addChunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    /** Returns the compressed pixel data. Each row starts with a 0 byte, which is PNG's code for no filter. */
    private byte[] deflatedRows() {
        ByteBuffer rows = ByteBuffer.allocate(height * (1 + 3 * width));
        for (int at = 0; at < pixels.length; at++) {
            if (at % width == 0) {
                rows.put((byte) 0);
            }
            rows.put((byte) (pixels[at] >>> 16)).putShort((short) pixels[at]);
        }
        try (InputStream deflated = new DeflaterInputStream(new ByteArrayInputStream(rows.array()))) {
            return deflated.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void addChunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, type.length() + data.length);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }

    /** The colour that lies a share of the way from one to another. */
    static int blend(int first, int second, double share) {
        int colour = 0;
        for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
            int from = (first >>> shift) & 0xFF;
            int to = (second >>> shift) & 0xFF;
            colour |= (int) Math.round(from + share * (to - from)) << shift;
        }
        return colour;
    }
}
