package dev.tammar.compare.internal.coregenome;

import static dev.tammar.compare.internal.coregenome.Cohorts.random;
import static dev.tammar.compare.internal.coregenome.Cohorts.withSnps;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordCheckTest {
    @TempDir
    Path folder;

    /**
     * Returns a tandem array of slightly different units between two flanks. Each strain has its own units, in its own
     * number.
     */
    private static String withTandemArray(long seed, long strain) {
        SequenceBuilder letters = new SequenceBuilder(strain).mutated(random(seed, 1500), 15);
        for (int copy = 0; copy < 8 + strain % 5; copy++) {
            letters.mutated(random(seed + 100, 54), 3);
        }
        return letters.mutated(random(seed + 200, 1500), 15).build();
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aGenomeIsNoSnpFromItselfTurnedOrOpenedElsewhere(long seed) {
        String genome = withTandemArray(seed, seed + 2);
        String opened = genome.substring(1700) + genome.substring(0, 1700);
        try (Cohorts cohort = Cohorts.of(
                        folder,
                        withTandemArray(seed, seed),
                        genome,
                        Dna.reverseComplement(genome),
                        opened,
                        withSnps(genome, 700));
                CoreGenome core = cohort.core()) {
            assertEquals(
                    List.of(0L, 0L, 0L, 1L),
                    List.of(
                            core.distances().snps(1, 2),
                            core.distances().snps(1, 3),
                            core.distances().snps(2, 3),
                            core.distances().snps(2, 4)));
            assertTrue(core.distances().snps(0, 1) > 40);
        }
    }

    /** With no indels, a genome's 31-mers at a SNP site are simply those at the same position in its own sequence. */
    @ParameterizedTest(name = "seed {0}, a table of {1} bytes")
    @CsvSource({"1, 100000000", "2, 100000000", "1, 20000", "3, 20000"})
    void erasesWhatASearchOfEachWordDoes(long seed, long tableBytes) {
        String repeat = random(seed, 200);
        String ancestor = random(seed + 1, 900)
                + repeat
                + random(seed + 2, 900)
                + Dna.reverseComplement(repeat)
                + random(seed + 3, 900);
        List<String> genomes = LongStream.range(0, 6)
                .mapToObj(strain -> new SequenceBuilder(10 * seed + strain)
                        .mutated(ancestor, 40)
                        .build())
                .toList();
        List<List<String>> others = IntStream.range(1, 6)
                .mapToObj(i -> List.of(i % 2 == 0 ? genomes.get(i) : Dna.reverseComplement(genomes.get(i))))
                .toList();
        try (Cohorts cohort = new Cohorts(folder, List.of(genomes.getFirst()), others);
                SnpMatrix before = cohort.uncheckedCalls();
                SnpMatrix after = cohort.uncheckedCalls()) {
            new WordCheck(cohort.genomes, after, tableBytes, 2).run(ancestor.length(), WordCheck.GROUP_WORDS);

            int erased = 0;
            for (int site = 0; site < before.siteCount(); site++) {
                for (int genome = 0; genome < genomes.size(); genome++) {
                    boolean isContradicted = isContradicted(genomes, before, genome, site);
                    assertEquals(isContradicted ? Bases.OTHER : before.base(genome, site), after.base(genome, site));
                    erased += isContradicted ? 1 : 0;
                }
            }
            assertTrue(erased > 10, "only " + erased);
        }
    }

    private static boolean isContradicted(List<String> genomes, SnpMatrix calls, int genome, int site) {
        int own = calls.base(genome, site);
        int at = (int) calls.position(site);
        String letters = genomes.get(genome);
        return own != Bases.OTHER
                && IntStream.range(0, genomes.size())
                        .filter(other -> calls.base(other, site) != own && calls.base(other, site) != Bases.OTHER)
                        .boxed()
                        .flatMap(other -> Stream.of(30, 15, 0)
                                .map(back -> genomes.get(other).substring(at - back, at - back + 31)))
                        .anyMatch(word -> letters.contains(word) || letters.contains(Dna.reverseComplement(word)));
    }

    @Test
    void closeGenomesStillMeetWhenTheWordsAreTooManyForOneGroup() {
        String reference = random(1, 20_000);
        String lineage = new SequenceBuilder(2).mutated(reference, 200).build();
        String far = new SequenceBuilder(3).mutated(reference, 200).build();
        // The same stretch with and without the SNP, so that this genome contradicts its own call.
        String doubled = withSnps(lineage, 5000) + random(4, 300) + lineage.substring(4960, 5040);
        try (Cohorts cohort = Cohorts.of(folder, reference, lineage, far, doubled);
                SnpMatrix calls = cohort.uncheckedCalls()) {
            assertEquals(1, calls.differences(1, 3));

            new WordCheck(cohort.genomes, calls, WordCheck.LEAST_BYTES, 1).run(reference.length(), 0);

            assertEquals(0, calls.differences(1, 3));
            assertTrue(calls.differences(1, 2) > 380);
        }
    }
}
