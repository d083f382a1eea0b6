package dev.tammar.io.internal.input;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes the bytes of names, lines and tables into strings, so that all inputs follow one rule about encodings. */
public final class Text {
    private Text() {}

    /**
     * Decodes the bytes as UTF-8, or as Windows-1252 (in which Excel saves CSV) if they are not valid UTF-8.
     * {@link Input#text} has already converted any UTF-16.
     */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }
}
