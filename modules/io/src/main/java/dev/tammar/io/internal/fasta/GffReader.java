package dev.tammar.io.internal.fasta;

import dev.tammar.io.internal.input.Input;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The sequences that follow the features of GFF3, as Prokka and Bakta write it.
 *
 * <p>A {@code >} line starts them, with or without {@code ##FASTA}. Each {@code ##sequence-region} must have its
 * sequence, which shows a file that is cut short.
 */
final class GffReader extends SequenceReader {
    private static final int FEATURE_FIELDS = 8;
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern REGION = Pattern.compile("##sequence-region\\s+(\\S+)\\s+\\d+\\s+(\\d{1,18})");

    private static final Pattern IS_CIRCULAR = Pattern.compile("(?i)[\\s;]Is_circular=true\\b");
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

    /** Where each declared region ends whose sequence is yet to come. */
    private final Map<String, Long> awaited = new LinkedHashMap<>();

    /** The sequences that have a feature with {@code Is_circular=true}. */
    private final Set<String> circular = new HashSet<>();

    GffReader(Input input) {
        super(input, ">#");
    }

    @Override
    public boolean nextRecord() {
        if (hasRecord()) {
            long length = skipLetters();
            Long end = awaited.remove(unescape(name()));
            if (end != null && length < end) {
                throw error(name() + " has " + length + " bases, but its ##sequence-region ends at " + end
                        + ", so the GFF is truncated; copy or download it again");
            }
        }
        while (nextLine()) {
            if (readTitle()) {
                if (circular.remove(unescape(name()))) {
                    markCircular();
                }
                return true;
            }
            readAnnotation(restOfLine());
        }
        if (!hasRecord()) {
            throw input.error(
                    "the GFF holds no sequence, as it has no ##FASTA part; give the assembly's FASTA instead");
        }
        if (!awaited.isEmpty()) {
            throw input.error("the GFF has no sequence for its ##sequence-region "
                    + awaited.keySet().iterator().next() + "; get the file again, or give the assembly's FASTA");
        }
        return false;
    }

    private void readAnnotation(String line) {
        if (line.startsWith("#")) {
            Matcher region = REGION.matcher(line);
            if (region.matches()) {
                awaited.put(unescape(region.group(1)), Long.parseLong(region.group(2)));
            }
        } else if (BLANKS.split(line, FEATURE_FIELDS).length < FEATURE_FIELDS) {
            throw lineError("neither a GFF feature nor part of a FASTA record; mend the line, or get the file again");
        } else if (line.contains("_circular") && IS_CIRCULAR.matcher(line).find()) {
            circular.add(unescape(BLANKS.split(line, 2)[0]));
        }
    }

    /**
     * The name that an id stands for. GFF3 escapes an id's punctuation as URLs do, but a FASTA name may be escaped too,
     * or have a {@code %} of its own, so both are compared unescaped. A name ends at a blank.
     */
    private static String unescape(String id) {
        String text = ESCAPES.matcher(id)
                .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), StandardCharsets.UTF_8)));
        return BLANKS.split(text, 2)[0];
    }
}
