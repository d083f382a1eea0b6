package dev.tammar.api.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.reads.ReadChunk;
import dev.tammar.io.internal.reads.ReadOptions;
import dev.tammar.io.internal.reads.ReadSource;
import java.util.HexFormat;
import java.util.List;

/** The fuzz target for reads in FASTQ, FASTA or BAM. The length of the input selects the reading options. */
public final class FastqFuzzer {
    /** A minimal uncompressed BAM, in hex: an empty header, and one read with a text, an array and an integer tag. */
    private static final String BAM = "42414d01" + "0000000000000000" + "3f000000" + "ffffffffffffffff"
            + "02004812" + "00004d00" + "03000000" + "ffffffffffffffff" + "00000000" + "7200" + "1240" + "282828"
            + "52585a414300" + "58424273020000000100feff" + "58496305";

    private FastqFuzzer() {}

    static List<byte[]> seeds() {
        List<byte[]> seeds = Parsing.seeds(
                "@a/1 BC:Z:AC\nACGTACGTNN\n+\nhhhhhhhh@@\n@a/2\nacgu\n+a/2\nIIII\n@b\n\n+\n\n",
                "@w x\r\nAC\r\nG.\r\n+w\r\n@h\r\nhh\r\n\r\n\032",
                ">a/1\nACGT\nAC\n>a/2 x\n1 ac\n");
        seeds.add(HexFormat.of().parseHex(BAM));
        return seeds;
    }

    public static void fuzzerTestOneInput(byte[] data) {
        ReadOptions options = new ReadOptions(data.length % 2 == 0, data.length % 5 == 0, data.length % 3 != 0);
        Parsing.check(data, input -> parse(input, options));
    }

    private static String parse(Input input, ReadOptions options) {
        StringBuilder found = new StringBuilder();
        ReadChunk chunk = new ReadChunk();
        ReadBatch batch = new ReadBatch();
        try (ReadSource source = ReadSource.open(input, null, options, Progress.NONE)) {
            while (source.fill(chunk)) {
                source.parse(chunk, batch);
                for (int read = 0; read < batch.size(); read++) {
                    found.append(describe(batch, read));
                }
            }
        }
        return found.toString();
    }

    /** Asserts that an accepted read is valid for SAM, and returns it as text. */
    private static String describe(ReadBatch batch, int read) {
        String name = batch.names().text(read);
        String bases = batch.bases().text(read);
        String qualities = batch.qualities().text(read);
        assertTrue(name.matches("[^@\\x00- ][^\\x00- ]*") && batch.names().length(read) <= 254, name);
        assertTrue(bases.matches("[ACGTRYKMSWBDHVN]*"), bases);
        assertTrue(
                qualities.isEmpty() || (qualities.length() == bases.length() && qualities.matches("[!-~]*")),
                qualities);
        assertTrue(!batch.startsPair(read) || name.equals(batch.names().text(read + 1)), name);
        return String.join("\n", name, batch.comments().text(read), bases, qualities, batch.startsPair(read) + "\n");
    }
}
