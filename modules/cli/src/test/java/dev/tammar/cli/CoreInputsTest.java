package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoreInputsTest extends CoreCalls {
    @Test
    void eachRecordIsAGenomeOnlyIfThatIsAskedFor() throws IOException {
        Path reference = Inputs.write(
                folder.resolve("ref.fa"),
                Inputs.fasta(List.of(ANCESTOR.substring(0, 3950), STRANGER.substring(0, 300))));
        Path cohort = Inputs.write(
                folder.resolve("all.fa.gz"),
                ">a\n" + withSnps(ANCESTOR, 900) + "\n>b\n" + ANCESTOR + "\n>c\n" + withSnps(ANCESTOR, 900, 2000)
                        + "\n");
        List<Object> call = List.of("core", "--outdir", out());

        Cli.assertFails(1, "add --by-contig", call, reference, cohort);
        Cli.assertFails(1, "add --by-contig", call, cohort);
        Cli.assertFails(1, "name one record or another file with --reference", call, "--by-contig", cohort, reference);

        core("--by-contig", reference, cohort);
        assertEquals(List.of("ref", "a", "b", "c"), column("distances.tsv", 0));
        assertEquals(List.of("0", "1", "0", "2"), column("distances.tsv", 1));
        core("--by-contig", cohort);
        assertEquals(List.of("0", "1", "1"), column("distances.tsv", 1));
        core("--by-contig", cohort, "--reference", "c");
        assertEquals(List.of("c", "a", "b"), column("distances.tsv", 0));
    }

    @Test
    void theMemoryThatARefusalNamesWillDo() {
        String records = IntStream.range(0, 2100)
                .mapToObj(i -> ">r" + i + "\n" + ANCESTOR.substring(0, 250) + "\n")
                .collect(Collectors.joining());
        List<Object> call =
                List.of("core", "--by-contig", Inputs.write(folder.resolve("all.fa"), records), "--outdir", out());

        String refusal = Cli.assertFails(1, "comparing 2,100 genomes needs", call, "--memory", "220M");

        Cli.ok(call, "--memory", refusal.replaceAll("(?s).*needs (\\S+) of.*", "$1"));
    }

    @Test
    void namesThatAFileWouldSpellAlikeAreToldApartInAll() throws IOException {
        List<Path> files = write(ANCESTOR, strain(3), strain(4), strain(5), strain(6));
        List<String> given = List.of("a_b c", "a b_c", "a_b_c_2", "+x", "'+x");

        String warnings = core(IntStream.range(0, 5)
                        .mapToObj(i -> given.get(i) + "=" + files.get(i))
                        .toList())
                .err();

        List<String> names = List.of("a_b_c_3", "a_b_c_4", "a_b_c_2", "+x", "+x_2");
        assertTrue(warnings.contains("so all outputs call it a_b_c_4"), warnings);
        assertEquals(Set.copyOf(names), alignment().keySet());
        assertEquals(
                names,
                text("snps.fa")
                        .lines()
                        .filter(line -> line.startsWith(">"))
                        .map(line -> line.substring(1))
                        .toList());
        assertEquals(List.of("a_b_c_3", "a_b_c_4", "a_b_c_2", "'+x", "'+x_2"), column("clusters.tsv", 0));
        assertTrue(text("snps.vcf").contains(String.join("\t", names)));
    }

    @Test
    void namesStayText() throws IOException {
        List<Path> files = write(ANCESTOR + "A".repeat(150), strain(3), strain(4));

        core("@it's <b>, (1)=" + files.getFirst(), files.subList(1, 3));

        assertTrue(text("tree.nwk").startsWith("('@it''s <b>, (1)':"));
        assertTrue(text("distances.tsv").startsWith("genome\t'@it's <b>, (1)\tg1"));
        assertEquals(List.of("'@it's <b>%2C (1)"), column("accessory.tsv", 5));
        assertFalse(text("report.html").contains("s <b>,"));
    }

    @Test
    void wrongCallsAndBadInputAreNamedAndLeaveNothing() {
        List<Path> files = write(ANCESTOR, strain(3));
        List<Object> call = List.of("core", files, "--outdir", out().resolve("deep"));
        Path other = folder.resolve("other.fa");

        Cli.assertFails(2, "--outdir", "core", files);
        Cli.assertFails(1, "g1.fa: its genome has the same name", call, files.getLast());
        Cli.assertFails(1, "other.fa: it holds no sequence", call, Inputs.write(other, ""));
        Cli.assertFails(1, "FASTQ reads; assemble them first", call, Inputs.write(other, Calls.READS));
        Cli.assertFails(1, "3 genomes out of 2", call, "--in", 3);
        Cli.assertFails(1, "g7: it is neither a file nor", call, "--reference", "g7");
        Cli.assertFails(
                1, "line 1: the reference has no contig chr1", call, "--mask", Inputs.write(other, "chr1\t1\t2\n"));
        Cli.assertFails(1, "1 to 4001 runs past the end", call, "--mask", Inputs.write(other, "c0\t1\t4001\n"));
        Cli.assertFails(1, "of memory, but the limit is", call, "--memory", "100M");
        Cli.assertFails(1, "the only genome", "core", files.getFirst(), "--outdir", out());
        Cli.assertFails(1, "not a folder", "core", files, "--outdir", other);
        assertEquals(List.of("g0.fa", "g1.fa", "other.fa"), Cli.filesIn(folder));

        Path namesake = Inputs.write(folder.resolve("b/g1.fa"), Inputs.fasta(Collections.nCopies(1000, "ACGTTGCA")));
        String warnings = core(files, namesake).err();
        assertTrue(warnings.contains(namesake + " is b/g1") && warnings.contains("looks like reads"), warnings);
    }
}
