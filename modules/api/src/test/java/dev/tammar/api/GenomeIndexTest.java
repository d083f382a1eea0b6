package dev.tammar.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.SequenceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenomeIndexTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4})
    void countsAndLocatesLikeBruteForce(long seed) {
        List<String> contigs = NastyTexts.random(seed);
        Path fasta = Inputs.write(folder.resolve("strain.fa"), Inputs.fasta(contigs));
        try (GenomeIndex index = GenomeIndex.open(fasta, Settings.defaults())) {
            for (int length = 1; length < 40; length++) {
                String pattern = contigs.getFirst().repeat(40).substring(length, 2 * length);
                List<Site> expected = new ArrayList<>();
                for (int contig = 0; contig < contigs.size(); contig++) {
                    for (int start : BruteForce.locate(contigs.get(contig), pattern)) {
                        expected.add(new Site("strain", "c" + contig, start + 1L, start + (long) length));
                    }
                }
                assertEquals(expected, index.locate(pattern));
                assertEquals(
                        expected.size(), index.count(pattern.replace('T', 'U').toLowerCase(Locale.ROOT)));
            }
        }
    }

    @Test
    void aGenomeKeepsItsFilesNameWhenBothFilesAreRenamed() throws IOException {
        Path old = Inputs.write(folder.resolve("old.fa"), ">c\nGATTACA\n");
        IndexJob.of(List.of(GenomeFile.of(old)))
                .output(folder.resolve("new.fa.tammar"))
                .run(Settings.defaults());
        Path renamed = Files.move(old, folder.resolve("new.fa"));
        try (GenomeIndex index = GenomeIndex.open(renamed, Settings.defaults().withMemory(1))) {
            assertEquals(List.of(new Site("new", "c", 3, 5)), index.locate("TTA"));
        }
    }

    @Test
    void mapsAReadOnEitherStrand() {
        String genome = new SequenceBuilder(1).random(3000).build();
        String read = genome.substring(500, 560) + genome.substring(563, 620);
        Path fasta = Inputs.write(folder.resolve("g.fa"), Inputs.fasta(List.of("ACGT", genome)));
        try (GenomeIndex index = GenomeIndex.open(fasta, Settings.defaults())) {
            for (boolean reverse : new boolean[] {false, true}) {
                MappedRead mapped =
                        index.map(reverse ? Dna.reverseComplement(read) : read).orElseThrow();
                assertEquals(new Site("g", "c1", 501, 620), mapped.site());
                assertEquals(
                        List.of(reverse, 3, 117 - 9, 60),
                        List.of(mapped.isReverse(), mapped.edits(), mapped.score(), mapped.mapq()));
                assertTrue(mapped.cigar().matches("\\d+M3D\\d+M"), mapped.cigar());
            }
            assertEquals(
                    Optional.empty(),
                    index.map(new SequenceBuilder(2).random(100).build()));
        }
    }

    @Test
    void searchesForAGuideBesideItsPam() {
        String site = Dna.reverseComplement("GAGTCCGAGTCTGAAGACGTA" + "AGG");
        Path fasta = Inputs.write(folder.resolve("g.fa"), ">c\nTT" + site + "GAGTCCGAGCTGAAGACGTAACC\n");
        SearchOptions options = SearchOptions.edits(1).withPam(SearchOptions.PamSide.THREE_PRIME, "NGG");
        try (GenomeIndex index = GenomeIndex.open(fasta, Settings.defaults())) {
            assertEquals(
                    List.of(List.of(new Site("g", "c", 6, 26), true, 1, "GAGTCCGAGtCTGAAGACGTA", "9M1D11M", "AGG")),
                    index.search("gaguccgagcugaagacgun", options).stream()
                            .map(hit -> List.of(
                                    hit.site(),
                                    hit.isReverse(),
                                    hit.differences(),
                                    hit.letters(),
                                    hit.cigar(),
                                    hit.pam()))
                            .toList());
            assertThrows(IllegalArgumentException.class, () -> index.search("A", options));
        }
    }

    @Test
    void aClosedIndexRefusesQueries() {
        GenomeIndex index = GenomeIndex.open(Inputs.write(folder.resolve("g.fa"), ">c\nACGT\n"), Settings.defaults());
        index.close();
        index.close();
        assertThrows(IllegalStateException.class, () -> index.count("A"));
    }
}
