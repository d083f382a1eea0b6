package dev.tammar.api.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fuzz target for the end of gzip and bgzip data. The input bytes choose how a file of three members is truncated,
 * corrupted and followed by other bytes.
 */
public final class GzipFuzzer {
    private static final List<String> PARTS = List.of(">a\nACGTACGT\nGG", "ATCC\n", ">b\nTTGACC\n");
    private static final String WHOLE = "a\nACGTACGTGGATCC\nb\nTTGACC\n";
    private static final int RECIPE_BYTES = 4;

    private GzipFuzzer() {}

    static List<byte[]> seeds() {
        return IntStream.range(0, 250)
                .mapToObj(i -> new byte[] {
                    (byte) i,
                    (byte) (i % 3 == 0 ? 0 : i / 2),
                    (byte) (7 * i),
                    (byte) (i % 2 * i),
                    0,
                    '\n',
                    0x1F,
                    (byte) 0x8B,
                    0
                })
                .map(seed -> Arrays.copyOf(seed, RECIPE_BYTES + Math.floorMod(seed[0], 6)))
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] data) {
        byte[] recipe = Arrays.copyOf(data, RECIPE_BYTES);
        ByteList file = new ByteList();
        List<Integer> ends = new ArrayList<>();
        for (int part = 0; part < PARTS.size(); part++) {
            byte[] text = PARTS.get(part).getBytes(StandardCharsets.US_ASCII);
            file.add((recipe[0] >> part & 1) == 0 ? Parsing.gzip(text) : bgzfBlock(text));
            ends.add(file.size());
        }
        file.add((recipe[0] & 8) == 0 ? new byte[0] : Bgzf.endBlock());
        file.setSize(Math.max(2, file.size() - (recipe[1] & 0x7F)));
        int kept = file.size();
        file.array()[(recipe[2] & 0xFF) % kept] ^= recipe[3];
        file.add(data, Math.min(data.length, RECIPE_BYTES), data.length);
        List<String> told = new ArrayList<>();
        String found = Parsing.check(
                Arrays.copyOf(file.array(), file.size()), input -> FastaFuzzer.parse(input, Parsing.listener(told)));
        // Plain gzip that is truncated between two members cannot be told from a complete file. A corrupted byte may
        // also have turned a bgzip block into plain gzip.
        int last = ends.indexOf(file.size());
        boolean cutBetweenGzip = last >= 0 && ((recipe[0] >> last & 1) == 0 || recipe[3] != 0);
        assertTrue(found.equals(Parsing.REFUSED) || found.equals(WHOLE) || !told.isEmpty() || cutBetweenGzip, found);
        assertTrue(found.equals(Parsing.REFUSED) || WHOLE.startsWith(found.strip()), found);
    }

    private static byte[] bgzfBlock(byte[] text) {
        ByteList plain = new ByteList();
        ByteList block = new ByteList();
        plain.add(text);
        new BlockDeflater(1).deflate(plain, block);
        return Arrays.copyOf(block.array(), block.size());
    }
}
