package dev.tammar.io.internal.queries;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Streams queries from FASTA, or from a file with one sequence per line. In the latter, each query is named by its own
 * sequence.
 */
final class LineQueries implements QueryReader {
    private static final Pattern POSITIONS = Pattern.compile("^\\d+\\h++(?!\\W)|(?<!N)\\h\\d+$");
    private static final Pattern PROTEIN = Pattern.compile("(?i)(?=(?>.*?[EFLPQ]){3})(?!.*[ACGTU]{8})[A-Z*-]+");

    private final Input input;
    private final LineReader lines;
    private final Skips skips;
    private final boolean isFasta;

    /** The next line to parse, or empty at the end of the file. */
    private String line = "";

    LineQueries(Input input, boolean isFasta, Skips skips) {
        this.input = input;
        this.lines = new LineReader(input);
        this.isFasta = isFasta;
        this.skips = skips;
        advance();
        if (isFasta && !line.isEmpty() && !line.startsWith(">")) {
            throw error("text before the first > line; add a line such as >name above it");
        }
    }

    /**
     * Whether the first lines of a file are all bare sequences. A first line such as "gRNA" is taken for a header,
     * although it consists of IUPAC letters.
     */
    static boolean fit(List<String> head) {
        return !head.isEmpty()
                && !head.getFirst().matches("(?i)(s?g|cr|c|m)?[rd]na")
                && head.stream().allMatch(LineQueries::isOligo);
    }

    /**
     * Whether the line is a single sequence and nothing else. A line with a label, such as {@code Fwd: ACGT}, is left
     * to the table parser, which keeps the label.
     */
    static boolean isOligo(String line) {
        return !line.contains("\t")
                && Oligo.of(line).isOne()
                && !Oligo.LABEL.matcher(line).find();
    }

    @Override
    public boolean fill(ReadBatch batch) {
        while (!line.isEmpty()) {
            String name = isFasta ? firstWord(line.substring(1).strip()) : "";
            StringBuilder letters = new StringBuilder();
            boolean understood = isFasta || append(Oligo.found(line, false), name, letters);
            for (advance(); isFasta && !line.isEmpty() && !line.startsWith(">"); advance()) {
                understood = understood && append(sequenceLine(), name, letters);
            }
            if (understood) {
                QueryReader.add(name, letters.toString(), batch);
                return true;
            }
        }
        input.requireWholeText();
        return false;
    }

    private static String firstWord(String title) {
        int end = 0;
        while (end < title.length() && title.charAt(end) > ' ' && title.charAt(end) != '\u00A0') {
            end++;
        }
        return title.substring(0, end);
    }

    /**
     * Moves to the next line that is not blank or a FASTA comment. It drops DOS end-of-file marks, which concatenated
     * files may have on any line.
     */
    private void advance() {
        for (line = ""; line.isEmpty() && lines.nextFilled(); ) {
            line = lines.text().replace("\032", "");
            line = isFasta && line.startsWith(";") ? "" : line;
        }
    }

    /**
     * Parses the current line of a FASTA sequence. As in a genome, it may have position numbers at its ends, and X or a
     * dot for a masked base.
     */
    private Oligo sequenceLine() {
        Oligo oligo = Oligo.of(line);
        if (!oligo.letters().isEmpty()) {
            return oligo;
        }
        String bare = POSITIONS.matcher(line).replaceAll("");
        if (PROTEIN.matcher(bare).matches()) {
            throw error("this looks like protein; give a nucleotide sequence");
        }
        oligo = Oligo.of(bare.replaceAll("[Xx.]", "N"));
        return bare.matches("[^Xx.]*") ? oligo : new Oligo(oligo.letters(), "its X or dot is taken for N");
    }

    private boolean append(Oligo oligo, String name, StringBuilder letters) {
        if (oligo.letters().isEmpty() || !oligo.doubt().isEmpty()) {
            skips.take("line " + lines.number() + (name.isEmpty() ? "" : " (" + name + ")"), line, oligo);
        }
        if (letters.append(oligo.letters()).length() > Limits.READ_BASES) {
            throw error("a query is longer than " + Limits.format(Limits.READ_BASES)
                    + " bases; if this is a genome, check the order of the arguments or use tammar matches");
        }
        return !oligo.letters().isEmpty();
    }

    private TammarException error(String causeAndCure) {
        return input.error("line " + lines.number() + ": " + causeAndCure);
    }
}
