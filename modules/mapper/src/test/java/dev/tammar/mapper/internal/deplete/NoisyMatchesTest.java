package dev.tammar.mapper.internal.deplete;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Evolution;
import dev.tammar.testkit.ReadSimulator;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.SimulatedRead;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Host reads that share no 50 bases with the host go if they align, and reads that only resemble it stay. */
class NoisyMatchesTest {
    private static final String HOST = new SequenceBuilder(1).random(100_000).build();
    private static final String ADAPTER = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCAC";

    private static List<String> bases(List<SimulatedRead> reads) {
        return reads.stream().map(SimulatedRead::bases).toList();
    }

    private static List<String> pieces(String genome, int length, int count) {
        return bases(new ReadSimulator(List.of(genome), 2)
                .length(length)
                .substitutions(0)
                .indels(0, 1)
                .singles(count));
    }

    private static int removed(String host, List<String> reads) {
        return Hosts.find(host, reads, false).cardinality();
    }

    @ParameterizedTest(name = "{0} bases, {1} substitutions, {2} indels")
    @CsvSource({
        "25, 0, 0, 500",
        "36, 0.02, 0, 490",
        "150, 0.05, 0.005, 495",
        "200, 0.05, 0.04, 500",
        "400, 0.05, 0.08, 500",
        "3000, 0.1, 0.1, 500"
    })
    void shortAndNoisyReadsGo(int length, double substitutions, double indels, int least) {
        ReadSimulator simulator = new ReadSimulator(List.of(HOST), 3)
                .length(length)
                .substitutions(substitutions)
                .indels(indels, 1);

        int removed = removed(HOST, bases(simulator.singles(500)));

        assertTrue(removed >= least, removed + " of 500");
    }

    @Test
    void aShortInsertBeforeAnAdapterGoes() {
        List<String> reads = pieces(HOST, 32, 200).stream()
                .map(insert -> insert + ADAPTER + "G".repeat(84))
                .toList();

        assertEquals(200, removed(HOST, reads));
    }

    @Test
    void noisyReadsOfALargeFamilyOfRepeatsGo() {
        String element = new SequenceBuilder(4).random(300).build();
        SequenceBuilder host = new SequenceBuilder(5);
        IntStream.range(0, 300).forEach(_ -> host.mutated(element, 15));
        ReadSimulator simulator =
                new ReadSimulator(List.of(host.build()), 6).length(100).substitutions(0.03);

        assertEquals(500, removed(host.build(), bases(simulator.singles(500))));
    }

    @ParameterizedTest(name = "{1} bases of {0}")
    @CsvSource({
        "ACGT, 36, 5000",
        "ACGT, 150, 5000",
        "ACGT, 5000, 100",
        "AAAATTTTCG, 150, 3000",
        "AT, 150, 500",
        "AG, 150, 500"
    })
    void unrelatedReadsStayWhateverTheCompositionThatTheyShareWithTheHost(String alphabet, int length, int count) {
        String host = new SequenceBuilder(7).random(100_000, alphabet).build();
        String other = new SequenceBuilder(8).random(length * count, alphabet).build();

        assertEquals(0, removed(host, pieces(other, length, count)));
    }

    @Test
    void aTandemRepeatGoesOnlyIfItIsAllOfTheReadAndOfItsMate() {
        String telomere = "TTAGGG".repeat(25);
        String host = HOST.substring(0, 5000) + telomere.repeat(3) + "G".repeat(200);
        String foreign = new SequenceBuilder(9).random(150).build();
        String noisy = new SequenceBuilder(10).mutated(telomere, 2).build();

        assertEquals(
                2,
                Hosts.find(host, List.of(noisy, Dna.reverseComplement(telomere)), true)
                        .cardinality());
        assertEquals(
                0, Hosts.find(host, List.of(foreign, "G".repeat(150)), true).cardinality());
        assertEquals(0, removed(host, List.of(foreign + telomere, foreign + "C".repeat(100), "G".repeat(60))));
    }

    @Test
    void aTandemRepeatDoesNotUseUpTheAlignmentsOfTheRestOfARead() {
        String repeat = new SequenceBuilder(11).mutated("TTCC".repeat(75), 8).build();
        List<String> reads = IntStream.range(0, 50)
                .mapToObj(read -> new Evolution(read).diverge(repeat + HOST.substring(0, 200), 0.08, 0.04, 1))
                .toList();

        assertEquals(50, removed(repeat + HOST, reads));
    }

    @Test
    void readsWithTooFewBasesStay() {
        assertEquals(0, removed(HOST, List.of("", "A", HOST.substring(0, 14), "N".repeat(150), "")));
    }
}
