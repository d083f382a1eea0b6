package dev.tammar.io.internal.fasta;

import dev.tammar.io.internal.GffEscapes;
import dev.tammar.io.internal.input.Input;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the sequences that follow the features in a GFF3 file, as Prokka and Bakta write it.
 *
 * <p>The sequences start at the first {@code >} line, with or without {@code ##FASTA}. Every {@code ##sequence-region}
 * must have a sequence of the declared length, so a truncated file is detected.
 */
final class GffReader extends SequenceReader {
    private static final int FEATURE_FIELDS = 8;
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern REGION = Pattern.compile("##sequence-region\\s+(\\S+)\\s+\\d+\\s+(\\d{1,18})");

    private static final Pattern IS_CIRCULAR = Pattern.compile("(?i)[\\s;]Is_circular=true\\b");

    /** The end position of each {@code ##sequence-region} whose sequence has not been read yet, by name. */
    private final Map<String, Long> pendingRegions = new LinkedHashMap<>();

    /** The names of the sequences that have a feature with {@code Is_circular=true}. */
    private final Set<String> circular = new HashSet<>();

    GffReader(Input input) {
        super(input, ">#");
    }

    @Override
    public boolean nextRecord() {
        if (hasRecord()) {
            long length = skipLetters();
            Long end = pendingRegions.remove(unescape(name()));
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
        if (!pendingRegions.isEmpty()) {
            throw input.error("the GFF has no sequence for its ##sequence-region "
                    + pendingRegions.keySet().iterator().next() + "; get the file again, or give the assembly's FASTA");
        }
        return false;
    }

    private void readAnnotation(String line) {
        if (line.startsWith("#")) {
            Matcher region = REGION.matcher(line);
            if (region.matches()) {
                pendingRegions.put(unescape(region.group(1)), Long.parseLong(region.group(2)));
            }
        } else if (BLANKS.split(line, FEATURE_FIELDS).length < FEATURE_FIELDS) {
            throw lineError(
                    "neither a GFF feature nor part of a FASTA record; correct the line, or get the file again");
        } else if (line.contains("_circular") && IS_CIRCULAR.matcher(line).find()) {
            circular.add(unescape(BLANKS.split(line, 2)[0]));
        }
    }

    /**
     * Decodes the {@code %XX} escapes in a sequence id, and returns its first word. GFF3 escapes punctuation in its
     * ids, and the FASTA names may or may not be escaped too, so both are compared in decoded form.
     */
    private static String unescape(String id) {
        return BLANKS.split(GffEscapes.decode(id), 2)[0];
    }
}
