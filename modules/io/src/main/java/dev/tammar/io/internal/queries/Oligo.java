package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.fasta.Letters;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Reads a sequence as papers and order forms write it: {@code 5'-ACG TAC-3'}, {@code /5Phos/A*C*G}, {@code FAM-ACG-MGB}. */
public final class Oligo {
    private static final String PRIMES = "'\"`\u00B4\u2018\u2019\u2032\u02B9\u0092";
    private static final String DASHES = "\u2010\u2011\u2013\u2014\u2212-";

    /** Text with none of these has nothing to take off its ends. */
    private static final String MARKS = PRIMES + DASHES + "/[";

    private static final String PRIME = "\\s*[" + PRIMES + "]";
    private static final Pattern ENDS = Pattern.compile("^[53]" + PRIME + "|[53]" + PRIME + "$");
    private static final Pattern BACKWARDS = Pattern.compile("^3" + PRIME);

    /** A label or a phosphate at either end, or a quencher between two bases. Anything else inside may stand for a base. */
    private static final Pattern MODIFICATIONS = Pattern.compile("/([53][\\w-]+|i?ZEN|i?TAO)/");

    /** The dyes and quenchers of probes. Some are IUPAC letters too, and would pass for wildcards. */
    private static final String DYE = "(6-?)?FAM|VIC|HEX|JOE|TET|ROX|NED|YAK|ABY|JUN|PET|CY[35](\\.5)?|BIOTIN|TAM(RA)?"
            + "|MGB(-?NFQ)?|BBQ(-?650)?|BHQ-?[0-3]?|QSY-?[279]?|DABCYL|IB[FR]Q";

    private static final String DASH = " ?[" + DASHES + "] ?";
    private static final Pattern END_DYES = Pattern.compile("(?i)^(" + DASH + "| ?)((" + DYE + ")" + DASH + "|\\[("
            + DYE + ")])|(" + DASH + "(" + DYE + ")|\\[(" + DYE + ")])(" + DASH + "| ?)$");

    /** Vendors write rA for an RNA base and mA for a 2'-O-methyl one. R and M are IUPAC codes too. */
    private static final Pattern SUGARS = Pattern.compile("[mr](?=[ACGTU])");

    /** What tells a vendor's notation from a primer that has its wildcards in lower case. */
    private static final Pattern VENDORS_NOTATION = Pattern.compile("[*/U]|([mr][ACGT] ?){3}");

    /** Blanks, dashes of every kind, and the mark of a phosphorothioate bond. */
    private static final String SKIPPED = " \t\n\u00A0\u2009\u202F\u200B\uFEFF\032*" + DASHES;

    private Oligo() {}

    /** The upper-case IUPAC letters from 5' to 3', with T for U; empty if the text is no sequence. */
    public static String letters(String withSugars) {
        String written = withoutSugars(withSugars);
        if (!hasMarks(written)) {
            return lettersOnly(written);
        }
        String text = written.strip();
        String bare = END_DYES.matcher(ENDS.matcher(text).replaceAll("")).replaceAll("");
        String letters = lettersOnly(MODIFICATIONS.matcher(bare).replaceAll(""));
        return BACKWARDS.matcher(text).find()
                ? new StringBuilder(letters).reverse().toString()
                : letters;
    }

    private static String withoutSugars(String text) {
        boolean mayHaveSugars = text.indexOf('m') >= 0 || text.indexOf('r') >= 0;
        return mayHaveSugars && VENDORS_NOTATION.matcher(text).find()
                ? SUGARS.matcher(text).replaceAll("")
                : text;
    }

    private static boolean hasMarks(String text) {
        for (int i = 0; i < MARKS.length(); i++) {
            if (text.indexOf(MARKS.charAt(i)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private static String lettersOnly(String text) {
        StringBuilder letters = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char written = text.charAt(i);
            if (isIupac(written)) {
                letters.append((char) Letters.of((byte) written));
            } else if (SKIPPED.indexOf(written) < 0) {
                return "";
            }
        }
        return letters.toString();
    }

    /** Whether a character stands for a base wherever it is written. */
    static boolean isPlainLetter(int written) {
        return written != 'm' && written != 'r' && isIupac(written);
    }

    private static boolean isIupac(int written) {
        return written >= 'A' && written <= 'z' && (written | ' ') != 'x' && Letters.of((byte) written) != Letters.NONE;
    }

    /** Text in UTF-8, or else most likely from a Western Windows. */
    static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }
}
