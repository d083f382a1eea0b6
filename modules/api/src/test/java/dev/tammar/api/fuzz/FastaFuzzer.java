package dev.tammar.api.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.fasta.GenomeReader;
import dev.tammar.io.internal.fasta.SequenceReader;
import dev.tammar.io.internal.input.Input;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The fuzz target for FASTA genomes: it parses the bytes into a packed genome, and reads the letters back. */
public final class FastaFuzzer {
    private FastaFuzzer() {}

    static List<byte[]> seeds() {
        return Parsing.seeds(
                ">a note\nACGTACGTACGTACGTTTGACCAGGATTACAGG\nNNNNNNNNNRYacgu\n>void\n>b|1\nAC\n",
                "\uFEFF;comment\r\n> é\r\n   1 acgta cgtac 10\r\n;more\r\n-*.X\r\n\032");
    }

    public static void fuzzerTestOneInput(byte[] data) {
        Parsing.check(data, FastaFuzzer::parse);
    }

    static String parse(Input input) {
        return parse(input, Progress.NONE);
    }

    static String parse(Input input, Progress progress) {
        try (TextBuilder builder = new TextBuilder()) {
            GenomeReader.read(SequenceReader.ofGenome(input), "g", builder, progress);
            try (PackedText text = builder.build()) {
                Contigs contigs = text.contigs();
                assertEquals(text.length(), contigs.start(contigs.count()));
                StringBuilder found = new StringBuilder();
                for (int contig = 0; contig < contigs.count(); contig++) {
                    byte[] bytes = new byte[(int) contigs.length(contig)];
                    text.copyLetters(contigs.start(contig), bytes.length, bytes, 0);
                    String letters = new String(bytes, StandardCharsets.US_ASCII);
                    assertTrue(letters.matches("[ACGTRYKMSWBDHVN]+"), letters);
                    found.append(contigs.name(contig))
                            .append('\n')
                            .append(letters)
                            .append('\n');
                }
                return found.toString();
            }
        }
    }
}
