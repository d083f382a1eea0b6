package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.AffineOracle;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads whose microsatellites differ in length from the reference's, which takes several gaps to align. */
class TandemRepeatsTest {
    private static final List<String> UNITS = List.of("A", "T", "AT", "TG", "CAG", "TTTG", "AAAAG", "GGCGGA");
    private static final int READS = 400;

    @ParameterizedTest(name = "{0} microsatellites")
    @ValueSource(ints = {1, 2, 3})
    void aReadAndItsReverseComplementBothGetTheBestAlignment(int microsatellites) {
        SplittableRandom random = new SplittableRandom(microsatellites);
        List<String> contigs = new ArrayList<>();
        List<String> reads = new ArrayList<>();
        for (int i = 0; i < READS; i++) {
            StringBuilder contig = new StringBuilder(randomBases(random, 100));
            StringBuilder read = new StringBuilder(contig.substring(60));
            for (int repeat = 0; repeat < microsatellites; repeat++) {
                String unit = UNITS.get(random.nextInt(UNITS.size()));
                int copies = random.nextInt(16, 36) / unit.length() + 2;
                String spacer = randomBases(random, repeat == microsatellites - 1 ? 30 : random.nextInt(12));
                contig.append(unit.repeat(copies)).append(spacer);
                read.append(unit.repeat(copies + random.nextInt(-2, 3))).append(spacer);
            }
            contigs.add(contig + randomBases(random, 60));
            reads.add(read.toString());
        }

        try (Mappings mappings = new Mappings(contigs)) {
            for (int i = 0; i < READS; i++) {
                String read = reads.get(i);
                int best = AffineOracle.USUAL.best(contigs.get(i), read);
                assertEquals(best, mappings.single(read).scoreWithClips(), read);
                assertEquals(best, mappings.single(Dna.reverseComplement(read)).scoreWithClips(), read);
            }
        }
    }

    private static String randomBases(SplittableRandom random, int length) {
        return new SequenceBuilder(random.nextLong()).random(length).build();
    }
}
