package dev.tammar.io.internal.fasta;

import dev.tammar.io.internal.input.Input;
import java.util.LinkedHashMap;
import java.util.Map;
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

    /** Where each declared region ends whose sequence is yet to come. */
    private final Map<String, Long> awaited = new LinkedHashMap<>();

    GffReader(Input input) {
        super(input, ">#");
    }

    @Override
    public boolean nextRecord() {
        if (hasRecord()) {
            long length = skipLetters();
            Long end = awaited.remove(name());
            if (end != null && length < end) {
                throw error(name() + " has " + length + " bases, but its ##sequence-region ends at " + end
                        + ", so the GFF is truncated; copy or download it again");
            }
        }
        while (nextLine()) {
            if (readTitle()) {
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
                awaited.put(region.group(1), Long.parseLong(region.group(2)));
            }
        } else if (BLANKS.split(line, FEATURE_FIELDS).length < FEATURE_FIELDS) {
            throw lineError("neither a GFF feature nor part of a FASTA record; mend the line, or get the file again");
        }
    }
}
