package dev.tammar.io.internal.queries;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An oligo parsed from the notation of papers and order forms, such as {@code 5'-ACG TAC-3'}, {@code /5Phos/A*C*G} or
 * {@code Fwd: FAM-ACG-MGB}. Notation that could be read in two ways is not accepted.
 *
 * @param letters upper-case IUPAC letters from 5' to 3', with T for U and N for inosine; empty if the text could not be
 *     parsed
 * @param doubt a reason, for a warning, why the letters may not be what the user meant; empty if there is none
 */
public record Oligo(String letters, String doubt) {
    /**
     * A string of at least this many IUPAC letters is taken for a sequence, as no ordinary word made of them is so
     * long.
     */
    static final int MIN_UNAMBIGUOUS_LENGTH = 14;

    static final String NOT_UNDERSTOOD = "it is not one sequence in a notation that is understood";
    static final String PRIME = " ?['\"`\u00B4\u2018\u2019\u2032\u02B9\u0092]";
    private static final String TWO_OLIGOS = "it may be two oligos";
    private static final int LONGEST_GROUP = 10;

    /** Text longer than this is a read or a gene, so it is not searched for marks of chemical modifications. */
    private static final int LONGEST_OLIGO = 200;

    private static final Pattern BLANKS = Pattern.compile("[\\h\\v\u200B\uFEFF\032]+");
    private static final Pattern DASH = Pattern.compile("[\\p{Pd}\u2212]");
    private static final Pattern OLIGO_SEPARATOR = Pattern.compile("[,;/]\n?|\n");
    private static final Pattern ENDS = Pattern.compile("(?:([53])" + PRIME + ")?(.*?)(?:([53])" + PRIME + ")?");

    /**
     * Matches a leading label such as {@code Fwd:} or {@code probe}. R is also an IUPAC code, so a lone R is a label
     * only if a colon or an equals sign follows it, or a separator and then 5', 3' or ten letters in a row.
     */
    static final Pattern LABEL = Pattern.compile(
            "(?i)^(f(wd?|or(ward)?)?|rv|rev(erse)?|probe|(anti)?sense|r(?= ?[:=]|[ -]+([53]|[a-z]{10})))[ :=-]+");

    /**
     * A regular expression for dyes, quenchers and other chemical labels. Some, such as YAK, consist of IUPAC letters
     * and would otherwise be read as bases.
     */
    private static final String DYE = "((6-?)?FAM|VIC|HEX|JOE|TET|ROX|NED|YAK|ABY|JUN|PET|CY[35](\\.5)?|BIOTIN|TAM(RA)?"
            + "|MGB(-?NFQ)?|BBQ(-?650)?|BHQ-?[0-3]?|QSY-?[279]?|DABCYL|IB[FR]Q|NFQ(-?MGB)?|ECLIPSE|TEXAS ?RED|(ATTO|ALEXA( ?FLUOR)?|QUASAR) ?\\d{3}"
            + "|(NH2|AMINO)(-?C(6|12))?|PHOS(PHATE)?|PO4|DIG(OXIGENIN)?)";

    /**
     * Matches a modified base, such as {@code /iMe-dC/} or {@code [I]}, and captures its letter. It covers inosine, and
     * bases that pair like unmodified ones.
     */
    private static final Pattern MODIFIED_BASE =
            Pattern.compile("/[i53](?:deoxy|Me-d|dd)([ACGTUI])/|[\\[(]d?(I)[])]|\\[d([TU])]");

    /**
     * Matches the notation that stands for no base and is removed: a dye at either end, a vendor's modification code
     * that holds no base, an internal quencher, the {@code *} of a phosphorothioate bond, and an inverted dT.
     */
    private static final Pattern MODIFICATION =
            Pattern.compile("(?i:^ ?-? ?(DYE ?-|[\\[(]DYE[])])|(- ?DYE|[\\[(]DYE[])]) ?-? ?$)".replace("DYE", DYE)
                    + "|/(?![\\w-]{0,30}((?<!Inv)d[ACGTU]|deoxy|AmPr|NitInd))([53][\\w-]+|i?ZEN|i?TAO)/|\\*"
                    + "|-?[\\[(]?([Ii]nv|i)-?dT[])]? ?-? ?$");

    /**
     * Matches the lower-case marks of backbone chemistry: rA for RNA, dA for DNA, mA for 2'-O-methyl, and s for a
     * phosphorothioate. These letters are also IUPAC codes.
     */
    private static final Pattern BACKBONE_MARK =
            Pattern.compile("dd(?=[ACGT]$)|[dmr](?=[ACGTU])|(?<=[ACGTU])s(?=[dmr]?[ACGTU])");

    /**
     * Matches text that is clearly in a vendor's notation, as opposed to a primer with its ambiguity codes in lower
     * case.
     */
    private static final Pattern VENDORS_NOTATION =
            Pattern.compile("[*/U]|d[ACGT]s?d[ACGT]|dd[ACGT]\\b|([mr][ACGT] ?){3}|([ACGT]s){3}");

    /**
     * Matches the two-base DNA overhang of an siRNA, such as {@code dTdT}, in either case. Without this, each d could
     * be read as the IUPAC code D.
     */
    private static final Pattern SIRNA_OVERHANG =
            Pattern.compile("(?i)(?<=[ACGU]{8})-?(?:d(t)d(t)|(?<=U[ACGU]{0,20}-?)d([ACGT])d([ACGT]))(?![a-z])");

    /**
     * Matches a sequence joined directly to a chemical label, such as TAMRA or MGB, whose name consists of IUPAC
     * letters.
     */
    private static final Pattern JOINED_LABEL = Pattern.compile(
            "(?i)(YAK|ABY|AMCA|DMT|NHS|BTN|TAMRA)[ACGTU]{8,}(MGB|TAMRA)?|[ACGTU]{8,}(MGB|TAMRA|NHS|BTN)");

    /**
     * Matches upper-case bases mixed with lower-case d, m, r or s. Each of those could be an IUPAC code or the mark of
     * a modified base.
     */
    private static final Pattern LONE_MARKS = Pattern.compile("[ACGTU]*+([dmrs]++[ACGTU]*+)++");

    /**
     * Matches repeat counts: N5 among bases, (CA)10 and T{18}. It does not match a number that could be a length or
     * part of a name.
     */
    private static final Pattern REPEAT_COUNT = Pattern.compile(
            "(N(?=\\d+[A-Z])|(?<=[A-Z])N(?=\\d+$)|\\([A-Z]{1,9}\\)|[A-Z]\\{(?=\\d+}))([1-9]\\d?+)(?!\\d)}?");

    /** Parses text that is known to be meant as a sequence. */
    public static Oligo of(String written) {
        return isPlain(written) ? plain(written) : found(written, false);
    }

    private static Oligo plain(String written) {
        if (written.chars().allMatch(letter -> "ACGTUNacgtun".indexOf(letter) >= 0)
                || written.length() > LONGEST_OLIGO) {
            return new Oligo(normalise(written), "");
        }
        String bare = written.contains("s") || SIRNA_OVERHANG.matcher(written).find()
                ? withoutMarks(written, written)
                : written;
        return new Oligo(normalise(bare), doubtOfCodes(bare));
    }

    /**
     * Removes the marks of modified bases (d, m, r and s) from {@code sequence}, if the {@code text} that it came from
     * is in a vendor's notation. An siRNA's overhang is always recognised.
     */
    private static String withoutMarks(String sequence, String text) {
        String bare = SIRNA_OVERHANG.matcher(sequence).replaceAll("$1$2$3$4");
        return VENDORS_NOTATION.matcher(text).find()
                ? BACKBONE_MARK.matcher(bare).replaceAll("")
                : bare;
    }

    /**
     * Returns the reason why some letters may be a label or a modification and not IUPAC codes, or an empty string if
     * there is none.
     */
    private static String doubtOfCodes(String written) {
        if (JOINED_LABEL.matcher(written).matches()) {
            return "it may hold a label";
        }
        boolean isRna = written.indexOf('U') >= 0 || written.indexOf('u') >= 0;
        return LONE_MARKS.matcher(written).matches() || (isRna && written.matches("(?i)[ACGTU]*+([DMRS]++[ACGTU]*+)++"))
                ? "its d, m, r or s may mark a modified base, and is taken for an IUPAC code"
                : "";
    }

    /**
     * Parses text that may be a sequence or an ordinary word. Any 5' or 3' marks in the text give its direction.
     * Without them it runs 5' to 3', or 3' to 5' if {@code backwards} is set.
     */
    static Oligo found(String written, boolean backwards) {
        if (!backwards && written.length() >= MIN_UNAMBIGUOUS_LENGTH && isPlain(written)) {
            return of(written);
        }
        String text = DASH.matcher(BLANKS.matcher(written).replaceAll(" ")).replaceAll("-");
        Matcher ends = ENDS.matcher(LABEL.matcher(text.strip()).replaceFirst(""));
        if (!ends.matches() || (ends.group(1) != null && ends.group(1).equals(ends.group(3)))) {
            return new Oligo("", "");
        }
        String bare = MODIFICATION
                .matcher(MODIFIED_BASE.matcher(ends.group(2)).replaceAll("$1$2$3"))
                .replaceAll("");
        bare = withoutMarks(bare, text);
        bare = REPEAT_COUNT.matcher(bare).replaceAll(Oligo::repeated).replace('-', ' ');
        Oligo oligo = join(List.of(BLANKS.split(bare.strip())));
        boolean isMarked = ends.group(1) != null || ends.group(3) != null;
        boolean turned = isMarked ? "3".equals(ends.group(1)) || "5".equals(ends.group(3)) : backwards;
        return turned ? new Oligo(new StringBuilder(oligo.letters).reverse().toString(), oligo.doubt) : oligo;
    }

    /**
     * Splits a cell at line ends, slashes, commas and semicolons, if every part is clearly an oligo. Otherwise returns
     * the whole cell.
     */
    static List<String> split(String cell) {
        List<String> parts = List.of(OLIGO_SEPARATOR.split(cell, -1));
        return parts.stream().allMatch(part -> of(part).letters.length() >= MIN_UNAMBIGUOUS_LENGTH)
                ? parts
                : List.of(cell);
    }

    static boolean isUnderstood(String cell) {
        return of(cell).isOne() || split(cell).size() > 1;
    }

    private static String repeated(MatchResult count) {
        return count.group(1).replaceAll("\\W", "").repeat(Integer.parseInt(count.group(2)));
    }

    /**
     * Joins the space-separated pieces of an oligo. Groups of equal size, such as triplets, are certainly one sequence.
     * Uneven pieces give a warning or no sequence, as a short one may be a word.
     */
    private static Oligo join(List<String> pieces) {
        String written = String.join("", pieces);
        boolean isIupac = written.chars().allMatch(letter -> letter < 128) && isPlain(normalise(written));
        boolean hasInosine = written.contains("I") || written.contains("i");
        int size = pieces.getFirst().length();
        boolean isGrouped = size <= LONGEST_GROUP
                && pieces.getLast().length() <= size
                && pieces.stream().limit(pieces.size() - 1L).allMatch(piece -> piece.length() == size);
        List<String> ends = new ArrayList<>(List.of(pieces.getFirst(), pieces.getLast()));
        ends.removeIf(end -> end.length() >= MIN_UNAMBIGUOUS_LENGTH);
        if (!isIupac || (hasInosine && !isMostly("ACGTU", written))) {
            return new Oligo("", "");
        } else if (pieces.size() == 1 || isGrouped) {
            boolean hasWord = written.startsWith("VIC") || ends.stream().anyMatch(end -> !isMostly("ACGTUN", end));
            return new Oligo(normalise(written), hasWord ? "it may hold a word" : doubtOfCodes(written));
        } else if (ends.stream().anyMatch(end -> end.length() < LONGEST_GROUP && !end.matches("(?i)[ACGTUN]+"))) {
            return new Oligo("", "");
        }
        long oligos = pieces.stream()
                .filter(piece -> piece.length() >= MIN_UNAMBIGUOUS_LENGTH)
                .count();
        return new Oligo(normalise(written), oligos > 1 ? TWO_OLIGOS : "a piece of it may be a name or an overhang");
    }

    /**
     * Whether every character is an IUPAC letter. Lower-case d, m and r make this false, as they may mark modified
     * bases.
     */
    private static boolean isPlain(String text) {
        int at = 0;
        while (at < text.length() && "ACGTUNRYKMSWBDHVacgtunykswbhv".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at > 0 && at == text.length();
    }

    private static String normalise(String letters) {
        return letters.toUpperCase(Locale.ROOT).replace('U', 'T').replace('I', 'N');
    }

    boolean isOne() {
        return !letters.isEmpty() && !doubt.equals(TWO_OLIGOS);
    }

    /** Whether more than half of the characters of {@code text} are among {@code letters}, ignoring case. */
    static boolean isMostly(String letters, String text) {
        IntStream upperCase = text.chars().map(Character::toUpperCase);
        return 2 * upperCase.filter(letter -> letters.indexOf(letter) >= 0).count() > text.length();
    }
}
