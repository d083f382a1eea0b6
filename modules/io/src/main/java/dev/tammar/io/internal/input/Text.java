package dev.tammar.io.internal.input;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The one place where the bytes of a name, a line or a table become a string. */
public final class Text {
    private Text() {}

    /** UTF-8, which {@link Input#text} has made of UTF-16; or else the code page in which Excel saves CSV in the West. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }
}
