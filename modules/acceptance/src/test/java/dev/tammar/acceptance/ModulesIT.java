package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.tammar.testkit.Inputs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The modules, included by another pipeline. */
class ModulesIT {
    @Test
    void giveWhatPlainCallsDo(@TempDir Path folder) {
        Path primers = Inputs.write(folder.resolve("primers.txt"), "GAATTCAAGCTT\nTTTAGGGCTAAAAGCG\n");
        Nextflow nextflow = new Nextflow(Places.PROJECT, folder).configure("""
                process.publishDir = 'results'
                process { withName: TAMMAR_SEARCH { ext.args = '-k 2'; ext.prefix = 'sites' } }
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
                Archive.tammar("shared", Places.STRAINS, "--format", "fasta"),
                Places.text(results.resolve("strains.fasta")));
        assertEquals(
                Archive.records(Archive.tammar(
                        "map",
                        results.resolve("strains.tammar"),
                        Places.mates("pylori-SJM180").getFirst())),
                Archive.records(Places.text(results.resolve("reads.sam"))));
    }
}
