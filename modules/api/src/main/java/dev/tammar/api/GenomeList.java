package dev.tammar.api;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a list of genomes, as {@code ls}, an editor or a spreadsheet saves it. */
final class GenomeList {
    private static final int MOST_GENOMES = 1_000_000;
    private static final int SHOWN_CHARACTERS = 200;

    private final Input input;
    private final LineReader lines;

    private GenomeList(Input input) {
        this.input = input;
        lines = new LineReader(input);
    }

    static List<GenomeFile> read(Path list) {
        try (Input input = Input.open(list, 1)) {
            FileKind kind = FileKind.of(input);
            if (kind == FileKind.FASTA || kind == FileKind.GENBANK || kind == FileKind.GFF) {
                throw input.error("expected a list of files, but it is a genome; give it without the option for lists");
            }
            if (kind != FileKind.OTHER && kind != FileKind.BLANK) {
                throw kind.refuse(input, "a list of files");
            }
            return new GenomeList(input).genomes();
        }
    }

    private List<GenomeFile> genomes() {
        List<GenomeFile> genomes = new ArrayList<>();
        while (lines.nextFilled()) {
            String line = lines.text().replace("\uFEFF", "");
            if (!line.startsWith("#")) {
                genomes.add(parse(line));
            }
            if (genomes.size() > MOST_GENOMES) {
                throw error("more than " + Limits.format(MOST_GENOMES) + " genomes; split the list");
            }
        }
        if (genomes.isEmpty()) {
            throw input.error("it lists no genome; write a path on each line");
        }
        return genomes;
    }

    private GenomeFile parse(String line) {
        String[] cells = line.split("\t+", -1);
        if (cells.length > 2) {
            throw error("it has " + cells.length + " columns; write a path, or a name, a tab and a path");
        }
        String file = unquote(cells[cells.length - 1]);
        try {
            Path path = Path.of(file);
            if (!Files.exists(path)) {
                throw missing(file);
            }
            return cells.length == 1 ? GenomeFile.of(path) : GenomeFile.named(unquote(cells[0]), path);
        } catch (IllegalArgumentException _) {
            throw error("a name is empty, or the line holds a control character; check that this is the right file");
        }
    }

    private TammarException missing(String file) {
        String shown = file.substring(0, Math.min(file.length(), SHOWN_CHARACTERS));
        return error("there is no file " + shown + "; write a path from the working folder, or a name, a tab and a"
                + " path, and put # before a header");
    }

    private static String unquote(String cell) {
        String text = cell.strip();
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }

    private TammarException error(String causeAndCure) {
        return input.error("line " + lines.number() + ": " + causeAndCure);
    }
}
