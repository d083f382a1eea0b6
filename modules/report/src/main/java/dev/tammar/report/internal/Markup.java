package dev.tammar.report.internal;

import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.regex.Pattern;

/** Escapes text and formats numbers for the reports and figures. */
final class Markup {
    private static final Pattern SPECIAL = Pattern.compile("[<>&\"']");

    private Markup() {}

    /** Escapes the user's text for HTML and XML, both between tags and inside a quoted attribute. */
    static String escape(String text) {
        String visible = text.replaceAll("[\\x00-\\x1F\\uFFFE\\uFFFF]", " ");
        return SPECIAL.matcher(visible)
                .replaceAll(special -> "&#" + (int) special.group().charAt(0) + ";");
    }

    /**
     * Shortens a name to at most {@code most} characters by cutting out its middle, since either end may be what
     * distinguishes it.
     */
    static String shorten(String name, int most) {
        int[] letters = name.codePoints().toArray();
        int kept = (most - 2) / 2;
        return letters.length <= most
                ? name
                : new String(letters, 0, kept) + ".." + new String(letters, letters.length - kept, kept);
    }

    static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** Formats a count with its noun, such as {@code 1 SNP} or {@code 1,200 SNPs}. */
    static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Formats the minimum and maximum of some values, such as {@code 0 to 12}. */
    static String range(LongSummaryStatistics values) {
        if (values.getCount() == 0) {
            return "none";
        }
        return number(values.getMin()) + (values.getMin() == values.getMax() ? "" : " to " + number(values.getMax()));
    }

    /**
     * Formats a number of bases, such as {@code 2.5 Mb}. The unit is chosen to suit {@code scale}, such as the axis's
     * length.
     */
    static String bases(long value, long scale) {
        int power = Math.min(3, (Long.toString(scale).length() - 1) / 3);
        return BigDecimal.valueOf(value, 3 * power).stripTrailingZeros().toPlainString() + " "
                + List.of("bp", "kb", "Mb", "Gb").get(power);
    }

    /**
     * Returns the smallest step of 1, 2 or 5 times a power of ten that divides {@code length} into at most
     * {@code parts} parts.
     */
    static long tickStep(long length, int parts) {
        for (long power = 1; ; power *= 10) {
            for (long step : new long[] {power, 2 * power, 5 * power}) {
                if (step * parts >= length) {
                    return step;
                }
            }
        }
    }

    /** A figure that scrolls sideways where the page is too narrow for it. */
    static String svg(String label, long width, long height, String content) {
        return "<div class=\"scroll\"><svg role=\"img\" aria-label=\"" + label + "\" width=\"" + width + "\" height=\""
                + height + "\">" + content + "</svg></div>";
    }

    static String moved(long x, long y, String content) {
        return "<g transform=\"translate(" + x + " " + y + ")\">" + content + "</g>";
    }

    /** A PNG within a figure, stretched to a size. */
    static String image(long width, long height, byte[] png) {
        return "<image width=\"" + width + "\" height=\"" + height
                + "\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(png) + "\"/>";
    }
}
