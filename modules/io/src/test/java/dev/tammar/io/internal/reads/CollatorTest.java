package dev.tammar.io.internal.reads;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.sam.UnalignedBam;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests collating a BAM that spans many windows, whose mates are near each other, far apart or missing. */
class CollatorTest {
    private static final int PAIRS = 9000;
    private static final String BASES = "ACGT".repeat(250);

    @TempDir
    Path folder;

    private record Placed(double place, String name, String group, int mate) {}

    private static byte[] bam(List<Placed> reads) {
        ByteList bam = new ByteList();
        bam.add(BamLayout.MAGIC.getBytes(StandardCharsets.US_ASCII));
        Words.addInt(bam, 0);
        Words.addInt(bam, 0);
        UnalignedBam writer = new UnalignedBam();
        ReadBatch pair = new ReadBatch();
        for (Placed read : reads) {
            pair.clear();
            for (int mate = 0; mate < 2; mate++) {
                pair.names().bytes().add(read.name().getBytes(StandardCharsets.US_ASCII));
                pair.comments().bytes().add(("RG:Z:" + read.group()).getBytes(StandardCharsets.US_ASCII));
                pair.bases().bytes().add(BASES.substring(mate).getBytes(StandardCharsets.US_ASCII));
                pair.endRead();
            }
            pair.pairWithNext(0);
            writer.add(pair, read.mate(), bam);
        }
        ByteList blocks = new ByteList();
        new BlockDeflater(1).deflate(bam, blocks);
        blocks.add(Bgzf.endBlock());
        return Arrays.copyOf(blocks.array(), blocks.size());
    }

    /**
     * Reads the records back through the collator, and returns each pair or single read as its name, read group and
     * read lengths.
     */
    private List<String> read(List<Placed> reads) {
        ReadOptions options = new ReadOptions(false, false, QualityScale.PHRED33, false, UmiSource.NONE, folder, 1);
        List<String> found = new ArrayList<>();
        try (ReadSource source = ReadSource.open(
                Input.of("reads", new ByteArrayInputStream(bam(reads)), 1), null, options, Progress.NONE)) {
            ReadChunk chunk = new ReadChunk();
            ReadBatch batch = new ReadBatch();
            while (source.fill(chunk)) {
                source.parse(chunk, batch);
                for (int read = 0; read < batch.size(); read += batch.startsPair(read) ? 2 : 1) {
                    found.add(
                            describe(batch, read) + (batch.startsPair(read) ? " + " + describe(batch, read + 1) : ""));
                }
            }
        }
        return found;
    }

    private static String describe(ReadBatch batch, int read) {
        return batch.names().text(read) + " " + batch.comments().text(read) + " "
                + batch.bases().length(read);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30, PAIRS})
    void everyPairComesOutWholeAndOnce(int distance) {
        Random random = new Random(distance);
        List<Placed> reads = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (int pair = 0; pair < PAIRS; pair++) {
            String name = "p" + pair / 2;
            String group = "lane" + pair % 2;
            boolean isOrphan = distance > 0 && pair % 100 == 0;
            reads.add(new Placed(pair, name, group, 0));
            if (!isOrphan) {
                reads.add(new Placed(pair + distance * random.nextGaussian(), name, group, 1));
            }
            String text = name + " RG:Z:" + group;
            expected.add(text + " 1000" + (isOrphan ? "" : " + " + text + " 999"));
        }
        reads.sort(Comparator.comparingDouble(Placed::place));
        List<String> found = read(reads);
        if (distance > 0) {
            Collections.sort(expected);
            Collections.sort(found);
        }
        assertEquals(expected, found);
    }
}
