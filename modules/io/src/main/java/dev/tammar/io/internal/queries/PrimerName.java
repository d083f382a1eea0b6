package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An oligo's name split into its parts: {@code recA_F2} has the stem recA, the role forward and the variant 2.
 *
 * @param stem the part that all oligos of one assay share
 * @param variant the part that may distinguish several assays with one stem; empty for an alternative primer of a
 *     tiling scheme
 */
record PrimerName(String stem, Role role, String variant) {
    private static final String FORWARD = "f|fp|fwd?|for|forw|forward|l|left|sense";
    private static final String REVERSE = "r|rp|rv|rev|reverse|right|anti-?sense";
    private static final String PROBE = "p|pr|prb|probe|internal";
    private static final String ROLE = "(?<role>" + FORWARD + "|" + REVERSE + "|" + PROBE + ")";

    /**
     * The forms of name, in the order tried. The role is the last separate word that names one ({@code recA_F}), a word
     * at the start ({@code F_recA}), or a suffix ({@code 27F}, {@code gapARev}).
     */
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

    /**
     * Returns the role that a word such as "fwd" or "probe" names. The strand signs + and - mean forward and reverse.
     */
    static Role roleOf(String word) {
        if (word.matches("(?i)\\+|" + FORWARD)) {
            return Role.FORWARD;
        }
        return word.matches("(?i)-|" + REVERSE)
                ? Role.REVERSE
                : word.matches("(?i)" + PROBE) ? Role.PROBE : Role.UNKNOWN;
    }

    /** Returns the first role that a word in a column's header names, or {@code UNKNOWN}. */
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
