package dev.tammar.compare.internal.job;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the ranges of a BED file as positions of a reference. Columns after the third do not count. */
final class BedMask {
    private static final Pattern HEADER = Pattern.compile("#.*|(track|browser)(\\s.*)?");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    private final Input input;
    private final LineReader lines;
    private final Contigs contigs;
    private final Map<String, Integer> byName = new HashMap<>();

    private BedMask(Input input, Contigs contigs) {
        this.input = input;
        this.contigs = contigs;
        lines = new LineReader(input);
        IntStream.range(0, contigs.count()).forEach(contig -> byName.put(contigs.name(contig), contig));
    }

    /** Sets the bits of the file's ranges. */
    static void read(Path file, Contigs contigs, BitArray mask) {
        try (Input input = Input.open(file, 1)) {
            FileKind kind = FileKind.of(input);
            if (kind != FileKind.OTHER && kind != FileKind.BLANK) {
                throw kind.refuse(input, "BED");
            }
            new BedMask(input, contigs).addTo(mask);
        }
    }

    private void addTo(BitArray mask) {
        while (lines.nextFilled()) {
            String line = lines.text().replace("\uFEFF", "");
            String[] cells = line.split("[ \t]+", 4);
            if (byName.containsKey(cells[0]) || !HEADER.matcher(line).matches()) {
                addRange(cells, mask);
            }
        }
    }

    private void addRange(String[] cells, BitArray mask) {
        if (cells.length < 3
                || !NUMBER.matcher(cells[1]).matches()
                || !NUMBER.matcher(cells[2]).matches()) {
            throw error("expected a contig, a start and an end, parted by tabs; put # before a header");
        }
        Integer contig = byName.get(cells[0]);
        if (contig == null) {
            throw error("the reference has no contig " + cells[0]
                    + "; give a mask on the reference, whose first contig is " + contigs.name(0));
        }
        long start = Long.parseLong(cells[1]);
        long end = Long.parseLong(cells[2]);
        if (start > end || end > contigs.length(contig)) {
            throw error(start + " to " + end + " is no range of " + cells[0] + ", which has "
                    + Limits.format(contigs.length(contig)) + " letters; give a mask on the reference");
        }
        mask.set(contigs.start(contig) + start, contigs.start(contig) + end);
    }

    private TammarException error(String causeAndCure) {
        return input.error("line " + lines.number() + ": " + causeAndCure);
    }
}
