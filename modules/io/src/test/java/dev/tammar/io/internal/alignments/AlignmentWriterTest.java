package dev.tammar.io.internal.alignments;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.IoFixtures;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.io.internal.sam.ReadGroup;
import dev.tammar.io.internal.sam.SamOptions;
import dev.tammar.testkit.Peers;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import htsjdk.samtools.ValidationStringency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AlignmentWriterTest {
    private static final SamOptions PLAIN = new SamOptions("1.0", "", null, false, false);
    private static final SamOptions GROUPED =
            new SamOptions("1.0", "tammar map", ReadGroup.parse("@RG\\tID:g\\tSM:s"), false, false);

    @TempDir
    Path folder;

    private Path write(
            String name,
            PackedText text,
            List<RandomAlignments.Batch> batches,
            SamOptions content,
            WriterOptions options) {
        Path file = folder.resolve(name + "." + options.format().name().toLowerCase(Locale.ROOT));
        try (Sink sink = Sink.open(file, List.of());
                AlignmentWriter writer = AlignmentWriter.open(sink, text, content, options)) {
            List<BatchEncoder> encoders =
                    Stream.generate(writer::newEncoder).limit(options.threads()).toList();
            EncodedBatch encoded = new EncodedBatch();
            for (int i = 0; i < batches.size(); i++) {
                encoders.get(i % encoders.size())
                        .encode(batches.get(i).reads(), batches.get(i).alignments(), encoded);
                writer.emit(encoded);
            }
            writer.finish(Progress.NONE);
            writer.commit();
        }
        return file;
    }

    private Path reference(RandomAlignments data) throws IOException {
        Path fasta = Files.writeString(folder.resolve("ref.fa"), data.fasta());
        Peers.output("samtools", "faidx", fasta);
        return fasta;
    }

    /** Sorts the tags of each SAM line, as CRAM and htsjdk do not preserve their order. */
    private static List<String> withSortedTags(Stream<String> lines) {
        return lines.map(line -> {
                    String[] fields = line.stripTrailing().split("\t", -1);
                    Arrays.sort(fields, 11, fields.length);
                    return String.join("\t", fields);
                })
                .toList();
    }

    private static void assertSameRecords(Stream<String> expected, Stream<String> actual) {
        assertIterableEquals(withSortedTags(expected), withSortedTags(actual));
    }

    private static SamReader strictReader(Path file, Path reference) {
        return SamReaderFactory.make()
                .validationStringency(ValidationStringency.STRICT)
                .referenceSequence(reference)
                .open(file);
    }

    private static byte[] inflated(Path file) throws IOException {
        try (Input input = Input.open(file, 1)) {
            return input.content().readAllBytes();
        }
    }

    @ParameterizedTest
    @CsvSource({"false,false", "true,false", "false,true"})
    void writesTheExpectedSamAndTheBamThatSamtoolsMakesOfIt(boolean softClips, boolean secondary) throws IOException {
        SamOptions content = new SamOptions("1.0", "x", softClips ? GROUPED.readGroup() : null, softClips, secondary);
        try (RandomAlignments data = new RandomAlignments(1, 4, 3, content)) {
            Path sam = write("out", data.text, data.batches, content, WriterOptions.of(AlignmentFormat.SAM, false, 1));
            assertIterableEquals(
                    data.lines,
                    Files.readAllLines(sam).stream()
                            .filter(line -> !line.startsWith("@"))
                            .toList());
            Path bam = write("out", data.text, data.batches, content, WriterOptions.of(AlignmentFormat.BAM, false, 1));
            Peers.output("samtools", "view", "--no-PG", "-bo", folder.resolve("peer.bam"), sam);
            assertArrayEquals(inflated(folder.resolve("peer.bam")), inflated(bam));
        }
    }

    @ParameterizedTest
    @CsvSource({"SAM,4", "BAM,4", "CRAM,1", "CRAM,7"})
    void samtoolsAndStrictHtsjdkReadBackEveryRecord(AlignmentFormat format, int contigs) throws IOException {
        try (RandomAlignments data = new RandomAlignments(2, contigs, 3, GROUPED)) {
            Path file = write("out", data.text, data.batches, GROUPED, WriterOptions.of(format, false, 2));
            Path reference = reference(data);
            Peers.output("samtools", "quickcheck", file);
            assertSameRecords(
                    data.lines.stream(),
                    Peers.output("samtools", "view", "-T", reference, file).lines());
            try (SamReader reader = strictReader(file, reference)) {
                assertSameRecords(
                        data.lines.stream(), reader.iterator().stream().map(SAMRecord::getSAMString));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void sortsAsSamtoolsDoesWhateverTheThreadsAndMemory(AlignmentFormat format) throws IOException {
        try (RandomAlignments data = new RandomAlignments(3, 30, 20, GROUPED)) {
            Path unsorted = write("unsorted", data.text, data.batches, GROUPED, WriterOptions.of(format, false, 1));
            assertEquals(
                    -1,
                    Files.mismatch(
                            unsorted,
                            write("again", data.text, data.batches, GROUPED, WriterOptions.of(format, false, 3))));
            Path sorted = write("sorted", data.text, data.batches, GROUPED, WriterOptions.of(format, true, 1));
            Path spill = Files.createDirectory(folder.resolve("spill"));
            assertEquals(
                    -1,
                    Files.mismatch(
                            sorted,
                            write(
                                    "spilled",
                                    data.text,
                                    data.batches,
                                    GROUPED,
                                    new WriterOptions(
                                            format, WriterOptions.DEFAULT_LEVEL, true, false, 300_000, spill, 3))));
            assertArrayEquals(new String[0], spill.toFile().list());

            Path reference = reference(data);
            Path peer = folder.resolve("peer.bam");
            Peers.output("samtools", "sort", "--reference", reference, "--write-index", "-o", peer, unsorted);
            assertSameRecords(
                    Peers.output("samtools", "view", peer).lines(),
                    Peers.output("samtools", "view", "-T", reference, sorted).lines());
            if (format != AlignmentFormat.SAM) {
                assertIndexFindsTheSame(peer, sorted, reference);
            }
        }
    }

    @Test
    void marksTheSameDuplicatesWhenEverySorterSpills() throws IOException {
        try (RandomAlignments data = new RandomAlignments(4, 2, 10, GROUPED)) {
            Path held = write(
                    "held",
                    data.text,
                    data.batches,
                    GROUPED,
                    new WriterOptions(AlignmentFormat.BAM, 1, true, true, 1 << 24, null, 1));
            Path spilled = write(
                    "spilled",
                    data.text,
                    data.batches,
                    GROUPED,
                    new WriterOptions(AlignmentFormat.BAM, 1, true, true, 60_000, null, 3));
            assertEquals(-1, Files.mismatch(held, spilled));
            assertTrue(Integer.parseInt(
                            Peers.output("samtools", "view", "-cf", "DUP", held).strip())
                    > 300);
        }
    }

    private static void assertIndexFindsTheSame(Path peer, Path sorted, Path reference) throws IOException {
        assertEquals(
                Peers.output("samtools", "idxstats", peer),
                Peers.output("samtools", "idxstats", "--input-fmt-option", "reference=" + reference, sorted));
        try (SamReader reader = strictReader(sorted, reference)) {
            for (int[] place :
                    new int[][] {{0, 1, 120}, {0, 16_384, 17_000}, {4, 200, 300}, {15, 60_000, 140_000}, {29, 1, 600}
                    }) {
                String region = "c" + place[0] + ":" + place[1] + "-" + place[2];
                String expected = Peers.output("samtools", "view", peer, region);
                assertSameRecords(
                        expected.lines(),
                        Peers.output("samtools", "view", "-T", reference, sorted, region)
                                .lines());
                try (var found = reader.queryOverlapping("c" + place[0], place[1], place[2])) {
                    assertSameRecords(expected.lines(), found.stream().map(SAMRecord::getSAMString));
                }
            }
        }
        assertEquals(
                Peers.output("samtools", "view", "-c", peer, "*"),
                Peers.output("samtools", "view", "-c", "-T", reference, sorted, "*"));
    }

    @Test
    void indexesAContigTooLongForBaiWithCsiAndRemovesAStaleIndex() throws IOException {
        int[] starts = {600_000_000, 5, (1 << 29) - 2, 1 << 29};
        RandomAlignments.Batch batch = new RandomAlignments.Batch(new ReadBatch(), new AlignmentBatch());
        for (int start : starts) {
            addRead(batch, start, "");
        }
        try (PackedText text = runOfN("big", 600_001_000)) {
            Path stale = Files.writeString(folder.resolve("out.bam.bai"), "old");
            Path bam = write("out", text, List.of(batch), PLAIN, WriterOptions.of(AlignmentFormat.BAM, true, 1));
            assertFalse(Files.exists(stale));
            assertTrue(Files.exists(folder.resolve("out.bam.csi")));
            assertEquals("2\n", Peers.output("samtools", "view", "-c", bam, "big:536870913-536870913"));
            assertEquals("1\n", Peers.output("samtools", "view", "-c", bam, "big:590000000"));
            assertEquals("1\n", Peers.output("samtools", "view", "-c", bam, "big:1-1000"));
        }
    }

    private static PackedText runOfN(String name, int length) {
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("genome");
            byte[] letters = IoFixtures.utf8("N".repeat(1000));
            for (int done = 0; done < length; done += letters.length) {
                builder.append(letters, 0, letters.length);
            }
            builder.endContig(name);
            return builder.build();
        }
    }

    private static void addRead(RandomAlignments.Batch batch, int start, String comment) {
        Alignment row = batch.alignments().add(batch.reads().size());
        row.contig = 0;
        row.start = start;
        row.span = 4;
        row.addCigar(Cigar.element(Cigar.MATCH, 4));
        row.md.add('4');
        batch.reads().names().bytes().add('r');
        batch.reads().bases().bytes().add(IoFixtures.utf8("ACGT"));
        batch.reads().comments().bytes().add(IoFixtures.utf8(comment));
        batch.reads().endRead();
    }

    @ParameterizedTest
    @EnumSource
    void turnsCommentsIntoValidTags(AlignmentFormat format) throws IOException {
        String tags = "BC:Z:A C\tXC:A:q\tXB:B:s,-2,300\tXF:f:1.5\tXH:H:1AE3\tXI:i:4000000000\tXU:B:C,200";
        RandomAlignments.Batch batch = new RandomAlignments.Batch(new ReadBatch(), new AlignmentBatch());
        addRead(batch, 0, tags + "\tBC:Z:again\tNM:i:9\tXA:Z:c,+9,4M,0;\tRG:Z:old");
        addRead(batch, 0, "1:N:0:ACGT\tXI:i:x\tXB:B:c,200\tCO:Z:note");
        String start = "r\t0\tc\t1\t0\t4M\t*\t0\t0\tACGT\t*\tNM:i:0\tMD:Z:4\tAS:i:0\tXS:i:0\tZK:i:-1\tRG:Z:g\t";
        try (PackedText text = runOfN("c", 1000)) {
            Path file = write("out", text, List.of(batch), GROUPED, WriterOptions.of(format, false, 1));
            Path reference = Files.writeString(folder.resolve("n.fa"), ">c\n" + "N".repeat(1000) + "\n");
            assertSameRecords(
                    Stream.of(start + tags, start + "CO:Z:1:N:0:ACGT XI:i:x XB:B:c,200 note"),
                    Peers.output("samtools", "view", "-T", reference, file).lines());
        }
    }

    @ParameterizedTest
    @EnumSource
    void writesAHeaderAloneForNoReads(AlignmentFormat format) {
        try (PackedText text = runOfN("c", 1000)) {
            for (boolean sort : new boolean[] {false, true}) {
                Path file = write("out", text, List.of(), PLAIN, WriterOptions.of(format, sort, 1));
                assertEquals("0\n", Peers.output("samtools", "view", "-c", file));
                assertTrue(Peers.output("samtools", "view", "-H", file).contains("@SQ\tSN:c\tLN:1000\tM5:"));
            }
        }
    }

    @Test
    void leavesNoFileWhenItRefuses() {
        try (PackedText forbidden = runOfN("a,b", 1000);
                PackedText text = runOfN("c", 1000)) {
            assertRefused(
                    () -> write("out", forbidden, List.of(), PLAIN, WriterOptions.of(AlignmentFormat.BAM, true, 1)),
                    "a,b",
                    "forbids ','");
            WriterOptions nowhere =
                    new WriterOptions(AlignmentFormat.BAM, 1, true, false, 1000, folder.resolve("absent"), 1);
            assertRefused(() -> write("out", text, List.of(), PLAIN, nowhere), "absent", "no such file");
        }
        assertArrayEquals(new String[0], folder.toFile().list());
    }
}
