package dev.tammar.mapper.internal.seed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpanFinderTest {
    private static final String GENOME =
            new SequenceBuilder(1).random(400).build().replace("GG", "GT").replace("AA", "AC");
    private static final SpanFinder SPANS =
            new SpanFinder(new Parameters(MapperOptions.DEFAULTS, 70_000_000, Map.of()));

    private static Read read(String bases, String qualities) {
        ReadBatch batch = new ReadBatch();
        bases.chars().forEach(batch.bases().bytes()::add);
        qualities.chars().forEach(batch.qualities().bytes()::add);
        batch.endRead();
        Read read = new Read();
        read.set(batch, 0);
        return read;
    }

    private static int spanOf(String bases, String qualities) {
        Read read = read(bases, qualities);
        SPANS.trimTails(read);
        return read.spanLength();
    }

    private static List<Integer> spansOf(String firstBases, String secondBases) {
        Read first = read(firstBases, "");
        Read second = read(secondBases, "");
        SPANS.trimAdapters(first, second);
        return List.of(first.spanLength(), second.spanLength());
    }

    @Property(tries = 200, seed = "1")
    void matesThatReadThroughShowAnyAdapter(@ForAll long seed, @ForAll @IntRange(min = 30, max = 300) int size) {
        String fragment = new SequenceBuilder(seed).random(size).build();
        String first =
                new SequenceBuilder(seed + 1).mutated(fragment, 1).random(150).build();
        String second = new SequenceBuilder(seed + 2)
                .mutated(Dna.reverseComplement(fragment), 1)
                .random(150)
                .build();
        assertEquals(
                List.of(Math.min(size, 150), Math.min(size, 150)),
                spansOf(first.substring(0, 150), second.substring(0, 150)));
    }

    @ParameterizedTest(name = "a unit of {0}")
    @ValueSource(ints = {2, 5, 37, 61})
    void matesInATandemRepeatKeepTheirSpans(int unit) {
        String array = GENOME.substring(0, unit).repeat(300);
        assertEquals(
                List.of(150, 150), spansOf(array.substring(0, 150), Dna.reverseComplement(array.substring(243, 393))));
    }

    @Test
    void runsOfOneBaseAreLeftOutThoughMisread() {
        String head = GENOME.substring(0, 60) + "CTCT";
        assertEquals(64, spanOf(head + "G".repeat(40) + "T" + "G".repeat(44) + "C", ""));
        assertEquals(64, spanOf(head + "A".repeat(20) + "G".repeat(66), ""));
        assertEquals(150, spanOf("CT" + "A".repeat(148), ""));
        assertEquals(72, spanOf(head + "A".repeat(8), ""));
    }

    @Test
    void aBadTailIsLeftOutUnlessTheWholeReadIsBad() {
        String bases = GENOME.substring(0, 150);
        assertEquals(100, spanOf(bases, "F".repeat(100) + ",F".repeat(25)));
        assertEquals(150, spanOf(bases, "F".repeat(70) + "," + "F".repeat(77) + ",,"));
        assertEquals(150, spanOf(bases, "#".repeat(150)));
    }
}
