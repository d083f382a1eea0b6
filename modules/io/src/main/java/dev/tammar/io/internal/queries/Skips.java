package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.Limits;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Warns of the entries in a file of queries or primers that are skipped, or that may have been misread. The first 20
 * get a warning each, and the rest are listed by line in one warning.
 */
public final class Skips {
    private static final int MOST_WARNINGS = 20;
    private static final int MOST_LISTED_PLACES = 1000;
    private static final int SHOWN_LETTERS = 60;
    private static final Pattern BASES =
            Pattern.compile("(?i)([ACGTU][RYKMSWBDHVNI ]?){" + Oligo.MIN_UNAMBIGUOUS_LENGTH + "}");

    private final String file;
    private final Progress progress;
    private final Set<String> places = new LinkedHashSet<>();
    private long count;
    private Optional<String> firstUnreadOligo = Optional.empty();

    public Skips(String file, Progress progress) {
        this.file = file;
        this.progress = progress;
    }

    public void skip(String place, String text, String reason) {
        if (firstUnreadOligo.isEmpty()
                && reason.equals(Oligo.NOT_UNDERSTOOD)
                && BASES.matcher(text).find()) {
            firstUnreadOligo = Optional.of(place + ": " + shown(text));
        }
        add(place, shown(text) + " is skipped, as " + reason);
    }

    /**
     * Returns the oligo's letters. It warns if the text could not be parsed, or may not be what the user meant, as when
     * it may hold a label or two oligos. {@code place} and {@code text} identify the entry in the warning.
     */
    public String take(String place, String text, Oligo oligo) {
        if (oligo.letters().isEmpty()) {
            skip(place, text, Oligo.NOT_UNDERSTOOD);
        } else if (!oligo.doubt().isEmpty()) {
            add(place, shown(text) + " is searched as one sequence, though " + oligo.doubt());
        }
        return oligo.letters();
    }

    private void add(String place, String message) {
        if (++count <= MOST_WARNINGS) {
            progress.warn(file + ": " + place + ": " + message);
        } else if (places.size() < MOST_LISTED_PLACES) {
            places.add(place);
        }
    }

    /**
     * Returns the line and text of the first entry that clearly holds an oligo but could not be parsed, if there was
     * one.
     */
    Optional<String> firstUnreadOligo() {
        return firstUnreadOligo;
    }

    /**
     * Prints one warning for all the entries that have not had their own. Returns whether any entry was skipped or had
     * an uncertain reading.
     */
    public boolean finish() {
        if (count > MOST_WARNINGS) {
            progress.warn(file + ": " + Limits.format(count - MOST_WARNINGS) + " more are skipped or may be misread: "
                    + String.join(", ", places) + (places.size() < MOST_LISTED_PLACES ? "" : ", ..."));
        }
        return count > 0;
    }

    static String shown(String text) {
        String line = text.substring(0, Math.min(text.length(), SHOWN_LETTERS))
                .replaceAll("\\p{Cc}", " ")
                .strip();
        return "'" + line + (text.length() > SHOWN_LETTERS ? "...'" : "'");
    }
}
