package dev.tammar.mapper.internal.consensus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.InsertSampler;
import dev.tammar.mapper.internal.Mapper;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConsensusCallerTest {
    private static final String REFERENCE =
            new SequenceBuilder(1).random(20_000).build();

    private record Called(String letters, long depth, long mixedSites, boolean isMixture) {}

    private static String withSnps(String letters, int... positions) {
        char[] changed = letters.toCharArray();
        Arrays.stream(positions).forEach(at -> changed[at] = "CGTA".charAt(Dna.BASES.indexOf(changed[at])));
        return new String(changed);
    }

    private static List<SimulatedRead> shortReads(String genome, int depth) {
        return new ReadSimulator(List.of(genome), depth).substitutions(0.005).singles(depth * genome.length() / 100);
    }

    private static Called call(String reference, MapperOptions.Mode preset, List<SimulatedRead> reads) {
        ReadBatch batch = new ReadBatch();
        for (SimulatedRead read : reads) {
            batch.names().bytes().add(read.name().getBytes(StandardCharsets.US_ASCII));
            batch.bases().bytes().add(read.bases().getBytes(StandardCharsets.US_ASCII));
            batch.endRead();
        }
        MapperOptions options = MapperOptions.DEFAULTS.withPreset(preset).with(MapperOptions.Mode.EQX, true);
        try (Index index = Fixtures.index(List.of(List.of(reference)));
                Pileup pileup = new Pileup(index.text())) {
            AlignmentBatch records = new AlignmentBatch();
            Mapper.of(index, options, InsertSampler.learn(index, options, List.of(batch)))
                    .map(batch, records);
            pileup.add(batch, records);
            try (Consensus consensus = ConsensusCaller.call("sample", pileup)) {
                return new Called(
                        consensus.text().letters(0, reference.length()),
                        consensus.depth(),
                        consensus.mixedSites(),
                        consensus.isMixture());
            }
        }
    }

    private static List<Integer> differences(String called, String truth) {
        return IntStream.range(0, truth.length())
                .filter(at -> called.charAt(at) != 'N' && called.charAt(at) != truth.charAt(at))
                .boxed()
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"SHORT, 100, 0.005, 0", "ONT, 1000, 0.01, 0.01"})
    void hasTheSamplesBasesAndNoneAtItsIndels(
            MapperOptions.Mode preset, int length, double substitutions, double indels) {
        String inPlace = new SequenceBuilder(2).mutated(REFERENCE, 200).build();
        String sample =
                inPlace.substring(0, 5000) + inPlace.substring(5007, 9000) + "GATTACA" + inPlace.substring(9000);
        List<SimulatedRead> reads = new ReadSimulator(List.of(sample), 3)
                .length(length)
                .substitutions(substitutions)
                .indels(indels, 1)
                .singles(30 * sample.length() / length);

        Called called = call(REFERENCE, preset, reads);

        assertEquals(List.of(), differences(called.letters, inPlace));
        assertTrue(differences(called.letters, REFERENCE).size() >= 185);
        assertEquals("N".repeat(15), called.letters.substring(4997, 5008) + called.letters.substring(8998, 9002));
        assertEquals(30, (double) called.depth, 2);
        assertFalse(called.isMixture);
    }

    @Test
    void callsNothingInAnExactRepeatOrWhereReadsAreFew() {
        String reference = REFERENCE + REFERENCE.substring(2000, 4000);
        List<SimulatedRead> reads = new ArrayList<>(shortReads(reference.substring(0, 10_000), 30));
        reads.addAll(shortReads(reference.substring(10_000), 1));

        String letters = call(reference, MapperOptions.Mode.SHORT, reads).letters;

        assertEquals("N".repeat(1800 + 9000), letters.substring(2100, 3900) + letters.substring(11_000, 20_000));
        assertEquals(reference.substring(5000, 9000), letters.substring(5000, 9000));
    }

    @ParameterizedTest(name = "a SNP in {0} bases")
    @ValueSource(ints = {50, 1500})
    void aSecondStrainMakesAMixture(int spacing) {
        int[] sites =
                IntStream.iterate(500, at -> at < 19_500, at -> at + spacing).toArray();
        List<SimulatedRead> reads = new ArrayList<>(shortReads(REFERENCE, 30));
        reads.addAll(shortReads(withSnps(REFERENCE, sites), 20));

        Called called = call(REFERENCE, MapperOptions.Mode.SHORT, reads);

        assertTrue(called.isMixture);
        assertEquals(sites.length, (double) called.mixedSites, sites.length / 10.0);
    }

    @Test
    void aCopyThatTheReferenceLacksMakesNoMixture() {
        String copy = new SequenceBuilder(4)
                .mutated(REFERENCE.substring(3000, 6000), 30)
                .build();

        Called called = call(REFERENCE, MapperOptions.Mode.SHORT, shortReads(REFERENCE + copy, 30));

        assertEquals(List.of(), differences(called.letters, REFERENCE));
        assertTrue(called.mixedSites > 15);
        assertFalse(called.isMixture);
    }
}
