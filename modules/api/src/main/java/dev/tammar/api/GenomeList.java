package dev.tammar.api;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.input.LineReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads a list of genome files, as {@code ls}, an editor or a spreadsheet saves it. */
final class GenomeList {
    private static final int MOST_GENOMES = 1_000_000;
    private static final int SHOWN_CHARACTERS = 200;

    private final Input input;
    private final LineReader lines;

    private final boolean takesReads;
    private final List<GenomeFile> genomes = new ArrayList<>();
    private final List<ReadSample> reads = new ArrayList<>();

    private GenomeList(Input input, boolean takesReads) {
        this.takesReads = takesReads;
        this.input = input;
        lines = new LineReader(input);
    }

    static List<GenomeFile> read(Path list) {
        return read(list, false).genomes();
    }

    static SampleList readWithReads(Path list) {
        return read(list, true);
    }

    private static SampleList read(Path list, boolean takesReads) {
        try (Input input = Input.open(list, 1)) {
            FileKind kind = FileKind.of(input);
            if (kind == FileKind.FASTA || kind == FileKind.GENBANK || kind == FileKind.GFF) {
                throw input.error("expected a list of files, but it is a genome; give it without the option for lists");
            }
            if (kind != FileKind.OTHER && kind != FileKind.BLANK) {
                throw kind.refuse(input, "a list of files");
            }
            return new GenomeList(input, takesReads).samples(list);
        }
    }

    private SampleList samples(Path list) {
        while (lines.nextFilled()) {
            String line = lines.text();
            if (!line.startsWith("#")) {
                add(line);
            }
            if (genomes.size() + reads.size() > MOST_GENOMES) {
                throw error("more than " + Limits.format(MOST_GENOMES) + " genomes; split the list");
            }
        }
        if (genomes.isEmpty() && reads.isEmpty()) {
            throw input.error("it lists no genome; write a path on each line");
        }
        return new SampleList(
                list, genomes.stream().map(genome -> genome.listedBy(list)).toList(), List.copyOf(reads));
    }

    private void add(String line) {
        List<String> cells =
                Arrays.stream(line.split("\t+", -1)).map(GenomeList::unquote).toList();
        if (cells.size() > (takesReads ? 3 : 2)) {
            throw error("it has " + cells.size() + " columns; write a path, or a name, a tab and a path");
        }
        try {
            List<Path> files = files(cells.subList(cells.size() == 1 ? 0 : 1, cells.size()));
            Path first = files.getFirst();
            GenomeFile genome = cells.size() == 1 ? GenomeFile.of(first) : GenomeFile.named(cells.getFirst(), first);
            if (takesReads && (files.size() > 1 || holdsReads(first))) {
                addReads(genome, files);
            } else {
                genomes.add(genome);
            }
        } catch (IllegalArgumentException _) {
            throw error("a name is empty, or the line holds a control character; check that this is the right file");
        }
    }

    /**
     * Returns the files that a line's cells name, and checks that they exist. A cell {@code A,B} is two mate files,
     * unless a file has that whole name.
     */
    private List<Path> files(List<String> cells) {
        String[] pair = cells.getFirst().split(",", -1);
        boolean isPair =
                takesReads && cells.size() == 1 && pair.length == 2 && !Files.exists(Path.of(cells.getFirst()));
        List<String> files = isPair ? List.of(pair[0].strip(), pair[1].strip()) : cells;
        for (String file : files) {
            if (file.isEmpty() || !Files.exists(Path.of(file))) {
                throw missing(file);
            }
        }
        return files.stream().map(Path::of).toList();
    }

    private void addReads(GenomeFile named, List<Path> files) {
        String name = named.name()
                .orElseThrow(() -> error("reads need a name; write the sample's name and a tab before them"));
        if (files.size() == 1 && Files.isRegularFile(Path.of(name)) && holdsReads(Path.of(name))) {
            throw error("it has two files of reads and no name; write the sample's name and a tab before them");
        }
        reads.add(
                files.size() == 1
                        ? ReadSample.of(name, files.getFirst())
                        : ReadSample.of(name, files.getFirst(), files.getLast()));
    }

    /**
     * Whether the file holds reads. A pipe cannot be inspected without consuming it, so it is assumed to be a genome.
     */
    private static boolean holdsReads(Path file) {
        if (!InputFiles.isRegular(file)) {
            return false;
        }
        try (Input opened = Input.open(file, 1)) {
            return GenomeLoader.READS.contains(FileKind.of(opened));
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
