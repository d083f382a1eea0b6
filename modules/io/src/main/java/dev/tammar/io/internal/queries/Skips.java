package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.io.internal.Limits;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Warns of the parts of a file that give no query, or a doubtful one: of the first few in full, then by their places. */
public final class Skips {
    private static final int SHOWN = 20;
    private static final int LISTED = 1000;
    private static final int SHOWN_LETTERS = 60;
    private static final Pattern BASES =
            Pattern.compile("(?i)([ACGTU][RYKMSWBDHVNI ]?){" + Oligo.LONGER_THAN_WORDS + "}");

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

    /** Returns the letters, and warns if there are none or they are in doubt. */
    public String take(String place, String text, Oligo oligo) {
        if (oligo.letters().isEmpty()) {
            skip(place, text, Oligo.NOT_UNDERSTOOD);
        } else if (!oligo.doubt().isEmpty()) {
            add(place, shown(text) + " is searched as one sequence, though " + oligo.doubt());
        }
        return oligo.letters();
    }

    private void add(String place, String message) {
        if (++count <= SHOWN) {
            progress.warn(file + ": " + place + ": " + message);
        } else if (places.size() < LISTED) {
            places.add(place);
        }
    }

    /** The place and text of the first part that plainly holds an oligo, but in a notation that is not understood. */
    Optional<String> firstUnreadOligo() {
        return firstUnreadOligo;
    }

    /** Returns whether there was anything to warn of. */
    public boolean finish() {
        if (count > SHOWN) {
            progress.warn(file + ": " + Limits.format(count - SHOWN) + " more are skipped or in doubt: "
                    + String.join(", ", places) + (places.size() < LISTED ? "" : ", ..."));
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
