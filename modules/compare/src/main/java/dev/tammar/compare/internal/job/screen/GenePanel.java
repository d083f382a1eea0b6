package dev.tammar.compare.internal.job.screen;

import dev.tammar.compare.internal.homology.SeedTable;
import dev.tammar.compare.internal.screen.GeneHit;
import dev.tammar.compare.internal.screen.GeneScreen;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.fasta.Gaps;
import dev.tammar.io.internal.fasta.SequenceReader;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The genes to screen for. Each is one contig of {@code text}, and the contig's name is only its number.
 *
 * @param names the first word of each FASTA header. Public databases use some names for several records.
 */
public record GenePanel(PackedText text, List<String> names) implements AutoCloseable {
    /** Reads FASTA files as databases give them. The gaps of an alignment are left out. */
    public static GenePanel read(List<Path> files, Workspace workspace) {
        try (TextBuilder text = new TextBuilder(workspace.memoryBytes())) {
            List<String> names = new ArrayList<>();
            text.startGenome("genes");
            for (Path file : files) {
                try (Input input = Input.open(file, workspace.threads())) {
                    addAll(input, text, names, workspace.progress());
                }
            }
            return new GenePanel(text.build(), List.copyOf(names));
        }
    }

    private static void addAll(Input input, TextBuilder text, List<String> names, Progress progress) {
        FileKind kind = FileKind.of(input);
        if (kind != FileKind.FASTA && kind != FileKind.BLANK) {
            throw kind.refuse(input, "genes as FASTA");
        }
        SequenceReader records = SequenceReader.ofGenome(input, Gaps.DROP);
        int before = names.size();
        byte[] letters = new byte[1 << 14];
        while (records.nextRecord()) {
            names.add(records.name());
            long start = text.length();
            for (int count; (count = records.read(letters, 0, letters.length)) > 0; ) {
                text.append(letters, 0, count);
            }
            requireLength(records, names.getLast(), text.length() - start);
            text.endContig(Integer.toString(names.size()));
            if (text.length() > SeedTable.MAX_POSITIONS) {
                throw input.error(
                        "more than " + Limits.format(SeedTable.MAX_POSITIONS) + " bases of genes; split the file");
            }
        }
        if (names.size() == before) {
            throw input.error("it holds no gene; give a FASTA file of nucleotide sequences");
        }
        records.reportEnd(progress);
    }

    private static void requireLength(SequenceReader records, String name, long length) {
        if (length == 0) {
            throw records.error("gene " + name + " has no sequence; remove it, or get the file again");
        }
        if (length < GeneScreen.SHORTEST_GENE) {
            throw records.error("gene " + name + " has " + length + " bases, but the minimum is "
                    + GeneScreen.SHORTEST_GENE + "; remove it, and find primers and probes with 'tammar search'");
        }
    }

    String nameOf(GeneHit hit) {
        return names.get(hit.gene());
    }

    @Override
    public void close() {
        text.close();
    }
}
