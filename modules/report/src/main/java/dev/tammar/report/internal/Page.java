package dev.tammar.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds a self-contained HTML page by filling a template's slots, such as {@code {{title}}}. */
final class Page {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private final Map<String, String> slots = new HashMap<>(Map.of("style", resource("page.css")));

    /** Sets a slot's HTML. It is inserted unchanged, so the caller must escape any user's text in it. */
    Page with(String slot, String markup) {
        slots.put(slot, markup);
        return this;
    }

    Page with(String slot, long number) {
        return with(slot, Markup.number(number));
    }

    String fill(String template) {
        return SLOT.matcher(resource(template))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    static String resource(String name) {
        try (InputStream page = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(page.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a table cell with {@code text}, escaped. */
    static String text(String text) {
        return "<td>" + Markup.escape(text) + "</td>";
    }

    static String number(long number) {
        return "<td class=\"n\">" + Markup.number(number) + "</td>";
    }

    /** Returns a table cell that shows a fraction from 0 to 1 as a percentage. */
    static String percent(double share, int digits) {
        return "<td class=\"n\">" + decimal(100 * share, digits) + "%</td>";
    }

    static String decimal(double value, int digits) {
        return BigDecimal.valueOf(value)
                .setScale(digits, RoundingMode.HALF_EVEN)
                .toPlainString();
    }
}
