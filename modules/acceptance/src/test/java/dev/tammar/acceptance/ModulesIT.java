package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the Nextflow modules when another pipeline includes them. */
class ModulesIT {
    static final String WALK_THROUGH = "docs/walkthrough-variants.md";

    @Test
    void theWalkThroughCallsThePlantedVariants(@TempDir Path folder) {
        Peers.require("bcftools");
        Nextflow nextflow = new Nextflow(Clone.shared().root(), folder);
        Clone.shared().mirrorIn(folder);
        ManualPage page = ManualPage.read(WALK_THROUGH);

        page.assertShows(nextflow.offline(page.shell(folder)).run());

        List<String> planted = Places.text(Places.GENOMES.resolve("outbreak/planted.tsv"))
                .lines()
                .toList();
        for (String sample : List.of("A1", "B1", "new")) {
            String vcf = "results/" + sample + ".vcf.gz";
            assertEquals(
                    planted.stream()
                            .filter(row -> row.startsWith(sample + "\t"))
                            .toList(),
                    new Call(folder, "bcftools", "query", "-f", "[%SAMPLE]\\t%POS\\t%REF\\t%ALT\\n", vcf)
                            .output()
                            .lines()
                            .toList());
        }
    }

    @Test
    void theWalkThroughShowsTheExampleAsItIs() {
        String page = Places.text(Places.PROJECT.resolve(WALK_THROUGH));
        for (String file : List.of("main.nf", "nextflow.config")) {
            assertTrue(page.contains(Places.text(Places.PROJECT.resolve("examples/variants/" + file))), file);
        }
    }

    @Test
    void giveWhatPlainCallsDo(@TempDir Path folder) {
        Path primers = Inputs.write(folder.resolve("primers.txt"), "GAATTCAAGCTT\nTTTAGGGCTAAAAGCG\n");
        Path two = Inputs.write(folder.resolve("two.fa"), Places.text(Places.LAMBDA) + ">other\nACGTTGCA\n");
        Path alt = Inputs.write(folder.resolve("bwa/two.alt"), "other\n");
        Nextflow nextflow = new Nextflow(Clone.shared().root(), folder).configure("""
                process.publishDir = 'results'
                process { withName: TAMMAR_SEARCH { ext.args = '-k 2'; ext.prefix = 'sites' } }
                process { withName: BWA_MEM {
                    ext.args = { "-K 100000000 -k 19 -Y -R ${meta.read_group}" }
                    ext.args2 = { meta.id == 'piped' ? '--write-index' : '' }
                } }
                """);

        nextflow.script("modules.nf", "--genomes", Places.GENOMES).output();

        Path results = nextflow.results();
        String sites = Archive.tammar("search", Places.STRAINS, "--queries", primers, "-k", 2, "--format", "bed");
        assertFalse(sites.isEmpty());
        assertEquals(sites, Places.text(results.resolve("sites.bed")));
        assertEquals(
                Archive.tammar("amplicons", Places.STRAINS, "--primers", Places.GENOMES.resolve("primers.csv")),
                Places.text(results.resolve("products.tsv")));
        assertEquals(
                Archive.tammar("mappability", results.resolve("strains.tammar"), "-l", 50),
                Places.text(results.resolve("strains.bedgraph")));
        assertEquals(
                Archive.tammar("screen", Places.STRAINS, "--genes", Places.GENOMES.resolve("genes.fa")),
                Places.text(results.resolve("genes.tsv")));
        Path other = Places.STRAINS.getLast();
        assertEquals(Archive.tammar("align", Places.G27, other), Places.text(results.resolve("aligned.paf")));
        assertEquals(
                Archive.tammar("markers", "--targets", Places.G27, "--neighbours", other, "--format", "bed"),
                Places.text(results.resolve("markers.bed")));
        assertEquals(
                Archive.tammar("shared", Places.STRAINS, "--format", "fasta"),
                Places.text(results.resolve("strains.fasta")));
        assertEquals(
                Archive.records(Archive.tammar(
                        "map",
                        results.resolve("strains.tammar"),
                        Places.mates("pylori-SJM180").getFirst())),
                Archive.records(Places.text(results.resolve("reads.sam"))));

        assertEquals(
                Set.of(
                        "BWA_INDEX tammar " + System.getProperty("tammar.version"),
                        "plain plain.bam",
                        "piped piped.bam",
                        "piped piped.bam.csi"),
                Set.copyOf(Places.text(results.resolve("emitted.txt")).lines().toList()));
        for (String id : List.of("plain", "piped")) {
            Path bam = results.resolve(id + ".bam");
            List<?> altFile = id.equals("piped") ? List.of("--alt", alt) : List.of();
            assertEquals(
                    Samtools.canonical(
                            Archive.tammar("map", two, Places.mates("lambda"), "-Y", "-R", "@RG\\tID:" + id, altFile)),
                    Samtools.records(bam));
            assertEquals(id.equals("piped"), Samtools.view(bam, "-H").contains("\tAH:*"));
            assertTrue(Samtools.view(bam, "-H").contains("SO:coordinate"));
        }
    }
}
