package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoreMaskTest extends CoreCalls {
    @ParameterizedTest(name = "{0}")
    @ValueSource(
            strings = {
                "c1\t1.5e+03\t2e+03\n",
                "c1\t1500.0\t2000.0\tphage\n",
                "##gff-version 3\nc1\t.\tregion\t1\t4000\t.\t+\t.\tID=c1\nc%31\tmy tool\tgene\t1501\t2000\t.\t-\t.\tID=a\n##FASTA\n>c1\nACGT\n",
                "c1\t.\tchromosome\t1\t4000\t.\t.\t.\tID=c1\nc1\t.\tcontig\t1501\t2000\t.\t+\t.\tID=a\n",
                "c1\ttool\tCDS\t1501\t2000\t.\t+\t0\tgene_id \"a\";\n",
                "##gff-version 3\nSEQUENCE\tGUBBINS\tCDS\t5501\t6000\t0.000\t.\t0\tnode=\"a\"\n"
            })
    void aMaskIsReadAsPeopleWriteIt(String mask) throws IOException {
        List<String> genome = List.of(STRANGER, ANCESTOR);

        core(
                Assemblies.write(folder, List.of(genome, genome)).files(),
                "--mask",
                Inputs.write(folder.resolve("mask"), mask));

        assertEquals("c0\t0\t4000\nc1\t0\t1500\nc1\t2000\t4000\n", text("core.bed"));
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvSource(
            delimiter = '|',
            value = {
                "70 | 70 | for base 70 write 69 and 70",
                "900 | 200 | is before the start",
                "100 | 1.23E+03 | 1.23E+03 is not a position",
                "1,000 | 2,000 | 1,000 is not a position",
                "1.000 | 2.000 | 1.000 seems to have a point as a thousands separator",
                "900 | 1.200.000 | 1.200.000 seems to have a point as a thousands separator",
                "10.5 | 20 | 10.5 is not a position"
            })
    void aMaskThatIsInDoubtIsRefusedWithItsCause(String start, String end, String cause) {
        Path mask = Inputs.write(folder.resolve("mask.bed"), "c0\t1\t2\nc0\t" + start + "\t" + end + "\n");

        Cli.assertFails(1, cause, "core", write(ANCESTOR, strain(3)), "--mask", mask, "--outdir", out());
    }

    @Test
    void aMaskAsVcfIsRefusedWithACommandThatMakesBedOfIt() throws IOException {
        List<Path> files = write(ANCESTOR, withSnps(ANCESTOR, 500));
        core(files);
        Path vcf = Files.copy(out().resolve("snps.vcf"), folder.resolve("mask.vcf"));

        String refusal = Cli.assertFails(1, "bcftools query -f", "core", files, "--mask", vcf, "--outdir", out());

        String bed = Peers.output("bcftools", "query", "-f", refusal.replaceAll("(?s).*-f '(.*?)'.*", "$1"), vcf);
        core(files, "--mask", Inputs.write(folder.resolve("mask.bed"), bed));
        assertEquals("c0\t0\t500\nc0\t501\t4000\n", text("core.bed"));
    }
}
