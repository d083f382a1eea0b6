package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.api.GenomeIndex;
import dev.tammar.api.Settings;
import dev.tammar.core.TammarException;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests how the {@code REF} argument is resolved, and when the index beside a FASTA is used. */
class ReferenceTest {
    private static final String INDEXING = "for this run only";
    private static final String LETTERS = new SequenceBuilder(1).random(3000).build();
    private static final String SUFFIXES = new Exports(List.of(LETTERS)).suffixArray();

    @TempDir
    Path folder;

    private Path fasta;
    private Path index;

    @BeforeEach
    void indexAGenome() {
        fasta = Inputs.write(folder.resolve("g.fa"), Inputs.fasta(List.of(LETTERS)));
        index = folder.resolve("g.fa.tammar");
        Cli.ok("index", fasta);
    }

    /** Asserts that {@code export --sa} prints {@code expected} for this reference, and returns its standard error. */
    private static String assertSorts(String expected, Object... reference) {
        Cli.Run run = Cli.ok("export", "--sa", List.of(reference));
        assertEquals(expected, run.out());
        return run.err();
    }

    private void flipByte(int offset) throws IOException {
        byte[] bytes = Files.readAllBytes(index);
        bytes[offset < 0 ? bytes.length + offset : offset] ^= 2;
        Files.write(index, bytes);
    }

    @Test
    void aCurrentIndexIsUsedHoweverItIsGiven() throws IOException {
        Path packed = folder.resolve("any name");
        try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(index, gzip);
        }
        for (Path reference : List.of(fasta, index, packed)) {
            assertFalse(assertSorts(SUFFIXES, reference).contains(INDEXING));
            assertFalse(assertSorts(SUFFIXES, reference, "--in-memory").contains(INDEXING));
        }
    }

    @Test
    void withNoIndexOneIsBuiltAndNothingIsWritten() throws IOException {
        Files.delete(index);
        assertTrue(assertSorts(SUFFIXES, fasta).contains(INDEXING));
        assertEquals(List.of("g.fa"), Cli.filesIn(folder));
        Cli.assertFails(1, "tammar index", "info", fasta);
    }

    @Test
    void aChangeOfTheSameSizeAndDateMakesTheIndexStale() throws IOException {
        var date = Files.getLastModifiedTime(fasta);
        List<String> changed =
                List.of(new SequenceBuilder(2).mutated(LETTERS, 1).build());
        Files.setLastModifiedTime(Inputs.write(fasta, Inputs.fasta(changed)), date);
        String said = assertSorts(new Exports(changed).suffixArray(), fasta);
        assertTrue(said.contains("stale") && said.contains(INDEXING), said);
    }

    @ParameterizedTest(name = "byte {0}")
    @ValueSource(ints = {20, 1000, -100})
    void aDamagedIndexIsPassedOverBesideItsFastaAndRefusedByName(int offset) throws IOException {
        flipByte(offset);
        String said = assertSorts(SUFFIXES, fasta);
        assertTrue(said.contains("damaged") && said.contains(INDEXING), said);
        Cli.assertFails(1, "damaged", "export", index, "--sa");
        Cli.assertFails(1, "damaged", "info", index, "--verify");
    }

    @Test
    void aTruncatedOrNewerIndexIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(index);
        for (int length : new int[] {3, 40, 500, whole.length - 1}) {
            Files.write(index, Arrays.copyOf(whole, length));
            Cli.assertFails(1, "truncated", "info", index);
        }
        Files.write(index, whole);
        flipByte(8);
        Cli.assertFails(1, "upgrade tammar", "info", index);
    }

    @Test
    void aFaultWhileALargeIndexIsUncheckedIsReportedAsItsDamage() throws IOException {
        // Make an index that is too large to be verified whenever it is opened: the bases enlarge its suffix array, and
        // the run of N the whole file.
        String bases = new SequenceBuilder(3).random(70_000).build();
        HugeGenome.write(fasta, ">c0\n" + bases, 80_000_000, "\n");
        Cli.ok("index", fasta);
        try (FileChannel file = FileChannel.open(index, StandardOpenOption.WRITE)) {
            byte[] wild = new byte[Integer.BYTES * bases.length()];
            Arrays.fill(wild, (byte) -1);
            file.write(ByteBuffer.wrap(wild), file.size() - wild.length);
        }
        try (GenomeIndex opened = GenomeIndex.open(index, Settings.defaults())) {
            String message = assertThrows(TammarException.class, () -> opened.count(bases.substring(0, 30)))
                    .getMessage();
            assertTrue(message.contains("damaged"), message);
        }
    }

    @Test
    void theStoredIndexOfFormat1StillOpens() {
        Path stored = SharedFiles.inProject("modules/cli/src/test/resources/format-1.index");
        String repeat = new SequenceBuilder(1).random(400).build();
        List<String> contigs = List.of(repeat + "NNNR" + repeat, "CAGAGA", repeat);
        Exports expected = new Exports(contigs, List.of("a#c0", "a#c1", "b#c0")::get, _ -> 0);
        assertTrue(Cli.output("info", stored, "--verify").endsWith("genome\ta\t2\t810\ngenome\tb\t1\t400\n"));
        assertEquals(expected.suffixArray(), Cli.output("export", stored, "--sa"));
        assertEquals(expected.lcp(), Cli.output("export", stored, "--lcp"));
        try (GenomeIndex opened = GenomeIndex.open(stored, Settings.defaults())) {
            assertEquals(3, opened.count(repeat));
        }
    }
}
