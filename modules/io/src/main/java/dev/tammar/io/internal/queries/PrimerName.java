package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a name such as {@code recA_F2} says of its oligo.
 *
 * @param stem what the oligos of one assay share
 * @param variant what may tell several assays of one stem apart; empty for an alternative primer of a tiling scheme
 */
record PrimerName(String stem, Role role, String variant) {
    private static final String FORWARD = "f|fp|fwd?|for|forw|forward|l|left|sense";
    private static final String REVERSE = "r|rp|rv|rev|reverse|right|anti-?sense";
    private static final String PROBE = "p|pr|prb|probe|internal";
    private static final String ROLE = "(?<role>" + FORWARD + "|" + REVERSE + "|" + PROBE + ")";

    /** A word of its own, the last such; a word at the start; and an ending, as in {@code 27F} and {@code gapARev}. */
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile("(?is)(?<stem>.*)(?<!anti)[-_. /(]" + ROLE + "\\)?(?<variant>\\d*([-_. /].*)?)"),
            Pattern.compile("(?is)" + ROLE + "(?<variant>\\d*)([-_. /]+|$)(?<stem>.*)"),
            Pattern.compile(
                    "(?s)(?<stem>.+?)(?<role>[FR]|Fwd?|For(ward)?|Rev(erse)?|Probe|(?<![a-z])[fr])(?<variant>\\d*)"));

    private static final Pattern ALTERNATIVE =
            Pattern.compile("(?is).*(\\d_(left|right)\\b.*|\\d_(left|right)_.*|[-_. ]alt\\d*)");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");

    static PrimerName of(String name) {
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(name);
            if (parts.matches()) {
                String variant = ALTERNATIVE.matcher(name).matches() ? "" : parts.group("variant");
                return new PrimerName(trimmed(parts.group("stem")), roleOf(parts.group("role")), trimmed(variant));
            }
        }
        return new PrimerName(name, Role.UNKNOWN, "");
    }

    private static String trimmed(String text) {
        return text.replaceAll("^[_. /]+|[-_. /]+$", "");
    }

    /** Of a word, or of a strand's sign. */
    static Role roleOf(String word) {
        if (word.matches("(?i)\\+|" + FORWARD)) {
            return Role.FORWARD;
        }
        return word.matches("(?i)-|" + REVERSE)
                ? Role.REVERSE
                : word.matches("(?i)" + PROBE) ? Role.PROBE : Role.UNKNOWN;
    }

    /** Of the first word of a column's header that tells one. */
    static Role roleInHeader(String header) {
        return rolesInHeader(header).stream().findFirst().orElse(Role.UNKNOWN);
    }

    static List<Role> rolesInHeader(String header) {
        return BETWEEN_WORDS
                .splitAsStream(header.replaceAll("(?i)anti.sense", "antisense"))
                .map(PrimerName::roleOf)
                .filter(role -> role != Role.UNKNOWN)
                .distinct()
                .toList();
    }
}
