package dev.tammar.io.internal.queries;

import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import dev.tammar.io.internal.input.Text;
import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the primer BED of a tiling scheme such as ARTIC. Its columns are contig, start, end, name, pool, strand and
 * sequence; older schemes lack the last ones.
 */
final class PrimerBed {
    private static final int NAME = 3;
    private static final int STRAND = 5;
    private static final int SEQUENCE = 6;
    private static final Pattern NO_ROW = Pattern.compile("#.*|(track|browser)\\s.*|[,;\\s]*");

    /** Matches a coordinate, also in the forms 1e+05 and 30.0 that R and spreadsheets write. */
    private static final Pattern POSITION = Pattern.compile("\\d{1,10}(\\.0+)?|\\d(\\.\\d{1,9})?[eE]\\+?0?\\d");

    private static final Pattern QUOTED = Pattern.compile("\"(.*)\"");

    private final Input input;
    private final Skips skips;
    private final List<Row> rows = new ArrayList<>();

    PrimerBed(Input input, Skips skips) {
        this.input = input;
        this.skips = skips;
        for (LineReader lines = new LineReader(input); lines.nextFilled(); ) {
            String line = lines.text().strip();
            Row row = split(lines.number(), line);
            if (NO_ROW.matcher(line).matches() || (rows.isEmpty() && isHeader(row))) {
                continue;
            }
            if (!hasCoordinates(row)) {
                throw input.error("line " + lines.number()
                        + ": expected a contig, a start, an end and a name, as in the rest of the primer BED");
            }
            rows.add(row);
        }
        input.requireWholeText();
    }

    /**
     * Whether the input looks like a primer BED, and not like a table of primers that has positions beside them. A file
     * with no sequences cannot be such a table, so it counts as BED even with a header or commas.
     */
    static boolean starts(Input input) {
        byte[] head = input.peekText(1 << 16);
        List<String> lines = Text.decode(head, 0, head.length)
                .lines()
                .map(String::strip)
                .filter(line -> !NO_ROW.matcher(line).matches())
                .toList();
        if (lines.stream().noneMatch(line -> split(1, line).cells().stream().anyMatch(Columns::isSequence))) {
            return lines.stream().anyMatch(line -> hasCoordinates(split(1, line)));
        }
        Row first = split(1, lines.getFirst());
        return hasCoordinates(first)
                && !separator(lines.getFirst()).contains(",")
                && first.cells().stream().limit(SEQUENCE).noneMatch(Columns::isSequence);
    }

    private static String separator(String line) {
        return line.contains("\t") ? " *\t *" : line.matches("[^,;]*[,;] *\"?\\d[^,; ]* *[,;].*") ? " *[,;] *" : " +";
    }

    private static Row split(long number, String line) {
        return new Row(
                number,
                Stream.of(line.split(separator(line), -1))
                        .map(cell -> QUOTED.matcher(cell).replaceFirst("$1"))
                        .toList());
    }

    private static boolean isHeader(Row row) {
        return !POSITION.matcher(row.cell(1)).matches()
                && !POSITION.matcher(row.cell(2)).matches();
    }

    private static boolean hasCoordinates(Row row) {
        return POSITION.matcher(row.cell(1)).matches()
                && POSITION.matcher(row.cell(2)).matches()
                && !row.cell(NAME).isEmpty();
    }

    /** Whether any primer has coordinates but no sequence, which must then be taken from a reference. */
    boolean needsReference() {
        return rows.stream().anyMatch(PrimerBed::lacksSequence);
    }

    /**
     * Whether the row has no sequence in its seventh column. That column is missing in older schemes, and a number in
     * ordinary BED.
     */
    private static boolean lacksSequence(Row row) {
        return row.cell(SEQUENCE).matches("[\\d.]*");
    }

    /** Returns the primers. One without a sequence gets it from {@code reference}, at its coordinates. */
    List<NamedOligo> primers(@Nullable PackedText reference) {
        Map<String, Integer> contigs = new HashMap<>();
        for (int contig = 0; reference != null && contig < reference.contigs().count(); contig++) {
            contigs.putIfAbsent(reference.contigs().name(contig), contig);
        }
        List<NamedOligo> primers = new ArrayList<>();
        for (Row row : rows) {
            Role byStrand = PrimerName.roleOf(row.cell(STRAND));
            Role role = byStrand == Role.UNKNOWN ? PrimerName.of(row.cell(NAME)).role() : byStrand;
            String letters = reference != null && lacksSequence(row)
                    ? lettersAt(
                            row,
                            reference,
                            contigs.getOrDefault(row.cell(0), contigs.getOrDefault(withoutVersion(row.cell(0)), -1)),
                            role == Role.REVERSE)
                    : skips.take("line " + row.line(), row.cell(SEQUENCE), Oligo.of(row.cell(SEQUENCE)));
            if (!letters.isEmpty()) {
                primers.add(new NamedOligo(row.cell(NAME), letters, role));
            }
        }
        return primers;
    }

    /**
     * Removes the version from an accession, so that MN908947.3 in the BED matches a contig named MN908947. A contig
     * with another version is not matched, as its coordinates may differ.
     */
    private static String withoutVersion(String accession) {
        return accession.replaceFirst("\\.\\d+$", "");
    }

    private String lettersAt(Row row, PackedText reference, int contig, boolean isReverse) {
        Contigs contigs = reference.contigs();
        long start = (long) Double.parseDouble(row.cell(1));
        long end = (long) Double.parseDouble(row.cell(2));
        if (contig < 0 || start >= end || end > Math.min(contigs.length(contig), start + Limits.READ_BASES)) {
            throw input.error("line " + row.line() + ": it has no sequence, and " + contigs.genomeName(0) + " has no "
                    + Skips.shown(row.cell(0) + ":" + start + "-" + end)
                    + " to take one from; give the scheme's own genome as --primer-reference");
        }
        byte[] letters = new byte[(int) (end - start)];
        reference.copyLetters(contigs.start(contig) + start, letters.length, letters, 0);
        if (isReverse) {
            Iupac.reverseComplement(letters, 0, letters.length);
        }
        return new String(letters, StandardCharsets.US_ASCII);
    }
}
