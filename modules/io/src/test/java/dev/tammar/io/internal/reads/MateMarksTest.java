package dev.tammar.io.internal.reads;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static dev.tammar.io.internal.IoFixtures.input;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.io.internal.IoFixtures;
import dev.tammar.io.internal.input.Input;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MateMarksTest {
    private static final ReadOptions INTERLEAVED = new ReadOptions(true, false, false);

    private final IoFixtures.Warnings warnings = new IoFixtures.Warnings();

    /** Returns a one-base FASTQ record. The base is A for a first mate, and C for a second. */
    private static String record(String name, int mate) {
        return "@" + name + " 7 length=1\n" + "AC".charAt(mate - 1) + "\n+\nI\n";
    }

    private static String fastq(int count, IntFunction<String> records) {
        return IntStream.rangeClosed(1, count).mapToObj(records).collect(Collectors.joining());
    }

    private List<String> read(String reads, String mates) {
        return ReadSourceTest.chunks(
                        input(reads),
                        mates == null ? null : Input.of("mates", new ByteArrayInputStream(IoFixtures.utf8(mates)), 1),
                        mates == null ? INTERLEAVED : ReadOptions.DEFAULT,
                        warnings)
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "/1,/3",
        "/1,/4",
        "/2,/3",
        ".1,.2",
        ".1,.3",
        "_1,_2",
        ":1,:2",
        "-1,-2",
        "_R1,_R2",
        ".f,.r",
        "/F,/R",
        "_F3,_R3",
        "_F3,_F5-P2",
        "_forward/1,_reverse/2"
    })
    void matesArePairedUnderOneName(String first, String second) {
        for (int count : new int[] {1, 1500}) {
            List<String> pairs = IntStream.rangeClosed(1, count)
                    .boxed()
                    .flatMap(i -> Stream.of("ERR7." + i + "||A|I+", "ERR7." + i + "||C|I"))
                    .toList();
            IntFunction<String> one = i -> record("ERR7." + i + first, 1);
            IntFunction<String> two = i -> record("ERR7." + i + second, 2);
            assertEquals(pairs, read(fastq(count, one), fastq(count, two)));
            assertEquals(pairs, read(fastq(count, i -> one.apply(i) + two.apply(i)), null));
            assertEquals(pairs, read(fastq(count, i -> two.apply(i) + one.apply(i)), null));
        }
        assertEquals(List.of(), warnings.heard);
    }

    @Test
    void orphansAmongMarkedMatesStaySingle() {
        assertEquals(
                List.of("s.1||C|I", "s.2||A|I+", "s.2||C|I", "s.3||A|I", "s.4||C|I"),
                read(
                        record("s.1.2", 2)
                                + record("s.2.1", 1)
                                + record("s.2.2", 2)
                                + record("s.3.1", 1)
                                + record("s.4.2", 2),
                        null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SRR1.", "read_", "tile:", "r/"})
    void readsThatAreMerelyNumberedAreNoMates(String stem) {
        String reads = fastq(9, i -> record(stem + i, 1));
        assertRefused(
                () -> read(reads, fastq(9, i -> record(stem + (i + 1), 2))), "mates: record ", "in the same order");
        if (!stem.endsWith("/")) {
            assertEquals(
                    IntStream.rangeClosed(1, 9)
                            .mapToObj(i -> stem + i + "||A|I")
                            .toList(),
                    read(reads, null));
        }
    }

    @Test
    void markedFilesThatFallOutOfStepAreRefused() {
        assertRefused(() -> read(record("SRR1.1", 1), record("SRR1.2", 2)), "record 1");
        assertRefused(
                () -> read(
                        fastq(3000, i -> record("s." + i + ".1", 1)),
                        fastq(3000, i -> record("s." + (i < 2500 ? i : i + 1) + ".2", 2))),
                "record 2500",
                "s.2501");
    }

    @ParameterizedTest
    @CsvSource({"/1,/2", "'',''", ".1,.2"})
    void matesThatLieApartAreRefused(String first, String second) {
        String apart = fastq(50, i -> record("r" + i + first, 1)) + fastq(50, i -> record("r" + i + second, 2));
        assertRefused(() -> read(apart, null), "record 51", "collate");
    }

    @Test
    void matesThatAreMissingGetAWarning() {
        assertEquals(50, read(fastq(50, i -> record("r" + i + "/1", 1)), null).size());
        warnings.assertOne("only 0 of 50");
    }

    @Test
    void readsThatAreMarkedAsSingleGetNone() {
        assertEquals(List.of("r||A|I", "r||A|I"), read(record("r/0", 1).repeat(2), null));
        assertEquals(List.of(), warnings.heard);
    }
}
