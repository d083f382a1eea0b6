package dev.tammar.io.internal;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GFF3 escapes the punctuation in a name as URLs do. */
public final class GffEscapes {
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

    private GffEscapes() {}

    /** A {@code %} that starts no escape stays as it is. */
    public static String decode(String name) {
        return ESCAPES.matcher(name)
                .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), StandardCharsets.UTF_8)));
    }
}
