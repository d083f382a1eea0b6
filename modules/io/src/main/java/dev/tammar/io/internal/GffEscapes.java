package dev.tammar.io.internal;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes the percent escapes, such as {@code %2C} for a comma, that GFF3 uses in names. */
public final class GffEscapes {
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

    private GffEscapes() {}

    /** Returns the name with its escapes decoded. A {@code %} that is not followed by two hex digits is kept. */
    public static String decode(String name) {
        return ESCAPES.matcher(name)
                .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), StandardCharsets.UTF_8)));
    }
}
