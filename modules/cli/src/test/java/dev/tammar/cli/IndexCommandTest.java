package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexCommandTest {
    private static final String GENOME =
            Inputs.fasta(List.of(new SequenceBuilder(1).random(5000).build(), "ACNNGT"));

    @TempDir
    Path folder;

    private Path write(String name, String text) {
        return Inputs.write(folder.resolve(name), text);
    }

    @Test
    void infoDescribesWhatWasIndexed() throws IOException {
        Path fasta = write("my genome.fna.gz", GENOME + ">void\n");
        Cli.Run run = Cli.ok("index", fasta, "--period", 64);
        assertEquals("", run.out());
        assertTrue(run.err().contains("warning: " + fasta + ": contig void is empty"), run.err());
        Path index = folder.resolve("my genome.fna.gz.tammar");
        assertEquals(
                "format\t1\nbytes\t" + Files.size(index) + "\nperiod\t64\ncontigs\t2\nletters\t5006\nbases\t5004\n"
                        + "verified\ttrue\nkind\tfull\ngenome\tmy genome\t2\t5006\n",
                Cli.output("info", index, "--verify"));
        assertEquals(Cli.output("info", index), Cli.output("info", fasta));
    }

    @Test
    void jsonKeepsNamesAsText() {
        Path index = folder.resolve("x.tammar");
        Cli.ok("index", "<b>\"\\=" + write("g.fa", GENOME), "-o", index);
        String json = Cli.output("info", index, "--json");
        assertTrue(
                json.contains("\"name\": \"\\u003cb\\u003e\\\"\\\\\",\n") && json.contains("\"bases\": 5004,"), json);
    }

    @Test
    void theFileIsTheSameForAnyThreadsAndMemory() throws IOException {
        Path fasta = SharedFiles.inProject("test-genomes/pylori-G27.fa");
        Cli.ok("index", fasta, "-o", folder.resolve("a"), "-t", 1, "--memory", "300M");
        Cli.ok("index", fasta, "-o", folder.resolve("b"), "-t", 7, "--memory", "1.5 GB");
        assertEquals(-1, Files.mismatch(folder.resolve("a"), folder.resolve("b")));
    }

    @Test
    void assembliesOfOneNameAreToldApart() {
        Path index = folder.resolve("both.tammar");
        Cli.ok("index", write("a/contigs.fa", ">contig_1\nC\n"), write("b/contigs.fa", ">contig_1\nA\n"), "-o", index);
        assertEquals("b/contigs#contig_1\t1\na/contigs#contig_1\t1\n", Cli.output("export", index, "--sa"));
    }

    @Test
    void tooLittleMemoryIsRefusedWithAnAmountThatIsEnough() {
        Path fasta = SharedFiles.inProject("test-genomes/pylori-G27.fa");
        Path index = folder.resolve("x.tammar");
        Matcher needed = Pattern.compile("needs (\\S+) of memory")
                .matcher(Cli.assertFails(1, "the limit is 50M", "index", fasta, "-o", index, "--memory", "50M"));
        assertEquals(List.of(), Cli.filesIn(folder));
        assertTrue(needed.find());
        Cli.ok("index", fasta, "-o", index, "--memory", needed.group(1));
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(
            delimiter = '|',
            value = {
                ">p~MKVLAAGIVLLLSEQWERTYFPHDIKLMNPQRSFEELLKQ~|protein",
                "LOCUS       NC_001416  48502 bp~|GenBank",
                "<!DOCTYPE html>~<html>~|HTML",
                "@r~ACGT~+~IIII~|FASTQ",
                ">twin~ACGT~>twin~GG~|twin",
                "~|no sequence"
            })
    void whatIsNoGenomeIsRefusedAndTheOldIndexKept(String text, String cause) throws IOException {
        Path fasta = write("in.fa", text.replace('~', '\n'));
        Path old = write("in.fa.tammar", "old");
        assertTrue(Cli.assertFails(1, cause, "index", fasta).contains(fasta.toString()));
        assertEquals(List.of("in.fa", "in.fa.tammar"), Cli.filesIn(folder));
        assertEquals("old", Files.readString(old));
    }

    @Test
    void badPathsAreRefusedByName() throws IOException {
        Path fasta = write("g.fa", GENOME);
        Path link = Files.createSymbolicLink(folder.resolve("link"), fasta);
        Cli.assertFails(1, "missing.fa: cannot read", "index", folder.resolve("missing.fa"));
        Cli.assertFails(1, "folder", "index", folder, "-o", folder.resolve("x"));
        Cli.assertFails(1, "nowhere/x: cannot write", "index", fasta, "-o", folder.resolve("nowhere/x"));
        Cli.assertFails(1, "also an input", "index", link, "-o", fasta);
        Cli.assertFails(1, "also an input", "export", fasta, "--sa", "-o", link);
        assertEquals(GENOME, Files.readString(fasta));
        assertEquals(List.of("g.fa", "link"), Cli.filesIn(folder));
    }

    @Test
    void twoJobsMayIndexOneFastaAtOnce() {
        Path fasta = write("g.fa", GENOME);
        CompletableFuture<Cli.Run> other = CompletableFuture.supplyAsync(() -> Cli.ok("index", fasta));
        Cli.ok("index", fasta);
        assertEquals(0, other.join().exitCode());
        Cli.ok("info", "--verify", fasta);
        assertEquals(List.of("g.fa", "g.fa.tammar"), Cli.filesIn(folder));
    }
}
