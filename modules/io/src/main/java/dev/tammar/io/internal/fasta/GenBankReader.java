package dev.tammar.io.internal.fasta;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the sequences of a GenBank flat file. Each runs from {@code ORIGIN} to {@code //}, and must have the length
 * that {@code LOCUS} states.
 *
 * <p>A sequence gets the name that it has in NCBI's FASTA: its accession and version, with the range if it is a
 * {@code REGION}. Without an accession it gets its locus name.
 */
final class GenBankReader extends SequenceReader {
    private static final Pattern ACCESSION = Pattern.compile("[A-Z]+_?[A-Z]*\\d+\\.\\d+");
    private static final Pattern SOURCE = Pattern.compile("source\\s+<?1\\.\\.>?(\\d+)");

    private static final Pattern CIRCULAR = Pattern.compile("(?i)LOCUS\\s+\\S+\\s.*?\\bcircular(?:\\s|$)");
    private static final Pattern REGION = Pattern.compile("REGION:\\s*(complement\\()?<?(\\d+)\\.\\.>?(\\d+)");

    /** Matches Ensembl's {@code ACCESSION} line, of the form {@code chromosome:assembly:name:start:end:strand}. */
    private static final Pattern ENSEMBL = Pattern.compile("ACCESSION\\s+\\w+:[^:\\s]*:(\\S+):(\\d+):(\\d+):(-?1)");

    /**
     * The suffix for the record's name if it is part of a longer sequence: {@code :5-90}, or {@code :c90-5} on the
     * reverse strand. Otherwise empty.
     */
    private String range = "";

    /**
     * The word before {@code bp} on the {@code LOCUS} line, or empty if there is none. It is the length, with the name
     * in front if {@link #nameHasLength}.
     */
    private String statedLength = "";

    /**
     * Whether no space separates the name from the length on the {@code LOCUS} line, as happens to long names in
     * Prokka's files.
     */
    private boolean nameHasLength;

    GenBankReader(Input input) {
        super(input, "/");
    }

    @Override
    public boolean nextRecord() {
        if (hasRecord()) {
            endRecord();
        }
        if (!nextLine()) {
            return false;
        }
        String locus = restOfLine();
        if (locus.contains(FileKind.RELEASE_TITLE)) {
            do {
                if (!nextLine()) {
                    throw truncated();
                }
                locus = restOfLine();
            } while (!isKeyword(locus, "LOCUS"));
        }
        if (!locus.startsWith("LOCUS")) {
            throw lineError("text between GenBank records, where LOCUS should be; remove it, or get the file again");
        }
        String name = readAnnotation(readLocus(locus));
        startRecord();
        title().clear();
        title().add((name + range).getBytes(StandardCharsets.UTF_8));
        // A region of a circular sequence is linear, although its LOCUS line still says "circular".
        if (range.isEmpty() && CIRCULAR.matcher(locus).lookingAt()) {
            markCircular();
        }
        return true;
    }

    /** Parses the {@code LOCUS} line, notes the length that it states, and returns the locus name. */
    private String readLocus(String line) {
        List<String> words = List.of(line.split("\\s+", -1));
        if (words.size() < 2) {
            throw lineError("the GenBank record has no name after LOCUS; add one");
        }
        if (words.indexOf("aa") > 2) {
            throw lineError("the GenBank record is of a protein; give a nucleotide sequence");
        }
        int unit = words.lastIndexOf("bp");
        statedLength = unit > 1 ? words.get(unit - 1) : "";
        nameHasLength = unit == 2;
        return words.get(1);
    }

    /** Reads the annotation up to and including the {@code ORIGIN} line, and returns the record's name. */
    private String readAnnotation(String locus) {
        String name = locus;
        boolean isEnsembl = false;
        range = "";
        for (String line = ""; !isKeyword(line, "ORIGIN"); line = restOfLine()) {
            if (line.equals("//") || isKeyword(line, "LOCUS")) {
                throw lineError("the GenBank record " + name + " has no sequence, as it has no ORIGIN;"
                        + " download it as GenBank (full), or as FASTA");
            }
            if (isKeyword(line, "ACCESSION")) {
                Matcher region = REGION.matcher(line);
                Matcher ensembl = ENSEMBL.matcher(line);
                isEnsembl = ensembl.matches();
                if (isEnsembl) {
                    name = ensembl.group(1);
                    boolean isReverse = ensembl.group(4).equals("-1");
                    boolean keepsPositions = ensembl.group(2).equals("1") && !isReverse;
                    range = keepsPositions ? "" : range(ensembl.group(2), ensembl.group(3), isReverse);
                } else if (region.find()) {
                    range = range(region.group(2), region.group(3), region.group(1) != null);
                }
            } else if (isKeyword(line, "VERSION") && !isEnsembl) {
                String version = (line + " ").split("\\s+", -1)[1];
                name = ACCESSION.matcher(version).matches() || version.startsWith(locus) ? version : name;
            } else if (nameHasLength && line.startsWith("source")) {
                name = withoutLength(name, SOURCE.matcher(line));
            }
            if (!nextLine()) {
                throw truncated();
            }
        }
        return name;
    }

    private static String range(String first, String last, boolean isReverse) {
        return isReverse ? ":c" + last + "-" + first : ":" + first + "-" + last;
    }

    /**
     * Removes the length from the end of a name that ran into it on the {@code LOCUS} line. The length is taken from
     * the {@code source} feature, which spans the whole record.
     */
    private String withoutLength(String name, Matcher source) {
        if (!source.matches() || !name.endsWith(source.group(1)) || name.equals(source.group(1))) {
            return name;
        }
        nameHasLength = false;
        statedLength = source.group(1);
        return name.substring(0, name.length() - statedLength.length());
    }

    /**
     * Whether the line starts with {@code keyword} and is not indented. An indented line belongs to a comment or a
     * feature.
     */
    private boolean isKeyword(String line, String keyword) {
        return !isIndented() && line.startsWith(keyword);
    }

    private void endRecord() {
        String length = String.valueOf(skipLetters());
        if (!nextLine() || !restOfLine().equals("//")) {
            throw truncated();
        }
        if (!statedLength.isEmpty() && !(nameHasLength ? statedLength.endsWith(length) : statedLength.equals(length))) {
            throw error("the GenBank record " + name() + " has " + length + " bases, but its LOCUS line says "
                    + statedLength + "; correct the line, or get the file again");
        }
    }

    @Override
    TammarException onlyNumbersError() {
        return lineError("the GenBank record has no bases after ORIGIN; copy or download it again");
    }

    private TammarException truncated() {
        return lineError("the GenBank record does not end with //, so it is truncated; copy or download it again");
    }
}
