package dev.tammar.compare.internal.job.core;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a BED or GFF mask file, and marks its ranges as positions of the reference. */
final class MaskFile {
    private static final Pattern HEADER = Pattern.compile("#.*|(track|browser)(\\s.*)?");

    /**
     * Matches a position, also as R and pandas write it ({@code 1e+06}, {@code 100.0}). A spreadsheet's
     * {@code 1.23E+06} has lost digits, and is refused.
     */
    private static final Pattern NUMBER = Pattern.compile("\\d{1,15}(\\.\\d{1,15})?(e\\+?0?\\d)?");

    /**
     * Matches an ambiguous number such as {@code 12.000}, whose point may be a decimal point or a thousands separator.
     */
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}(\\.\\d{3})+");

    private static final Pattern ESCAPE = Pattern.compile("%([0-7]\\p{XDigit})");
    private static final int GFF_COLUMNS = 8;
    private static final int GFF_START = 3;

    /** The GFF feature types that describe a contig itself. Such a feature is ignored if it spans its whole contig. */
    private static final Set<String> WHOLE_CONTIG =
            Set.of("region", "source", "chromosome", "scaffold", "supercontig", "contig", "plasmid");

    /**
     * The sequence name in Gubbins's GFF. Its positions are columns of the alignment, where the contigs lie end to end.
     */
    private static final String ALIGNMENT = "SEQUENCE";

    private final Input input;
    private final LineReader lines;
    private final Contigs contigs;
    private final BitArray mask;
    private final Map<String, Integer> byName = new HashMap<>();

    private MaskFile(Input input, Contigs contigs, BitArray mask) {
        this.input = input;
        this.contigs = contigs;
        this.mask = mask;
        lines = new LineReader(input);
        IntStream.range(0, contigs.count()).forEach(contig -> byName.put(contigs.name(contig), contig));
    }

    /** Reads {@code file}, and sets the bit in {@code mask} for each reference position that it lists. */
    static void read(Path file, Contigs contigs, BitArray mask) {
        try (Input input = Input.open(file, 1)) {
            FileKind kind = FileKind.of(input);
            if (kind == FileKind.VCF) {
                throw input.error("expected a mask as BED or GFF, but the file looks like VCF; convert it to BED with"
                        + " bcftools query -f '%CHROM\\t%POS0\\t%END\\n'");
            }
            if (kind != FileKind.OTHER && kind != FileKind.BLANK && kind != FileKind.GFF) {
                throw kind.refuse(input, "a mask as BED or GFF");
            }
            new MaskFile(input, contigs, mask).readLines();
        }
    }

    private void readLines() {
        while (lines.nextFilled()) {
            String line = lines.text();
            if (line.startsWith("##FASTA")) {
                return;
            }
            String[] cells = line.split("[ \t]+", 4);
            if (byName.containsKey(cells[0]) || !HEADER.matcher(line).matches()) {
                String[] columns = line.split("\t", -1);
                if (columns.length >= GFF_COLUMNS && !isNumber(columns[2]) && isNumber(columns[GFF_START])) {
                    addFeature(columns);
                } else {
                    addBedRange(cells);
                }
            }
        }
    }

    private void addBedRange(String[] cells) {
        if (cells.length < 3 || !(isNumber(cells[1]) || isNumber(cells[2]) || byName.containsKey(cells[0]))) {
            throw error("expected a contig, a start and an end, separated by tabs; put # before a header");
        }
        int contig = contig(cells[0]);
        long start = number(cells[1]);
        long end = number(cells[2]);
        if (start == end) {
            throw error(start + " to " + end + " is empty, as BED counts from 0 and leaves out the end; for base "
                    + Math.max(1, end) + " write " + Math.max(0, end - 1) + " and " + Math.max(1, end));
        }
        requireRange(start, end, contigs.name(contig), contigs.length(contig));
        mask.set(contigs.start(contig) + start, contigs.start(contig) + end);
    }

    private void addFeature(String[] columns) {
        long start = number(columns[GFF_START]);
        long end = number(columns[GFF_START + 1]);
        if (start == 0) {
            throw error("the feature starts at 0, but GFF counts from 1; correct the start, or write the mask as BED");
        }
        String name = ESCAPE.matcher(columns[0])
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
        if (name.equals(ALIGNMENT) && !byName.containsKey(name)) {
            addAlignmentRange(start, end);
            return;
        }
        int contig = contig(byName.containsKey(columns[0]) ? columns[0] : name);
        requireRange(start, end, contigs.name(contig), contigs.length(contig));
        if (!WHOLE_CONTIG.contains(columns[2]) || end - start + 1 < contigs.length(contig)) {
            mask.set(contigs.start(contig) + start - 1, contigs.start(contig) + end);
        }
    }

    /**
     * Masks alignment columns {@code first} to {@code last}, 1-based. The reference's text has a separator after each
     * contig, which the alignment lacks.
     */
    private void addAlignmentRange(long first, long last) {
        requireRange(first, last, "the alignment", mask.length() - contigs.count());
        for (int contig = 0; contig < contigs.count(); contig++) {
            mask.set(Math.max(contigs.start(contig), first - 1 + contig), Math.min(contigs.end(contig), last + contig));
        }
    }

    private int contig(String name) {
        Integer contig = byName.get(name);
        if (contig == null) {
            throw error("the reference has no contig " + name + "; give a mask on the reference, whose first contig is "
                    + contigs.name(0));
        }
        return contig;
    }

    private void requireRange(long start, long end, String contig, long length) {
        if (start > end) {
            throw error("the end, " + end + ", is before the start, " + start
                    + "; write the lower position first, whatever the strand");
        }
        if (end > length) {
            throw error(start + " to " + end + " runs past the end of " + contig + ", which has "
                    + Limits.format(length) + " letters; give a mask on the reference");
        }
    }

    private static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    private long number(String cell) {
        if (THOUSANDS.matcher(cell).matches()) {
            throw error(cell + " seems to have a point as a thousands separator; write positions in digits alone, as "
                    + cell.replace(".", ""));
        }
        BigDecimal value = isNumber(cell) ? new BigDecimal(cell).stripTrailingZeros() : null;
        if (value == null || value.scale() > 0) {
            throw error(cell + " is not a position; write it as a whole number, with all its digits and no commas");
        }
        return value.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
    }

    private TammarException error(String causeAndCure) {
        return input.error("line " + lines.number() + ": " + causeAndCure);
    }
}
