package dev.tammar.core.internal.genes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneTablesTest {
    private static List<Transcript> transcripts(SplittableRandom random) {
        return IntStream.range(0, 60)
                .mapToObj(number -> {
                    long[] bounds = new long[2 * random.nextInt(1, 6)];
                    long position = random.nextInt(20) * 512L;
                    for (int i = 0; i < bounds.length; i++) {
                        bounds[i] = position += random.nextBoolean() ? 512 : random.nextInt(1, 3000);
                    }
                    return new Transcript("t" + number, 0, Strand.FORWARD, bounds);
                })
                .toList();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void findsTheExonsThatAScanFinds(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Transcript> all = transcripts(random);
        ExonIndex index = new ExonIndex(new Annotation(List.of("gene"), all));

        for (int i = 0; i < 2000; i++) {
            long start = i % 2 == 0 ? random.nextInt(40_000) : random.nextInt(1, 80) * 512L - random.nextInt(2);
            long end = start + (i % 3 == 0 ? random.nextInt(1, 2500) : 1);
            List<Integer> found = new ArrayList<>();
            index.forEachOverlapping(start, end, found::add);

            List<Integer> expected = IntStream.range(0, all.size())
                    .filter(number -> IntStream.range(0, all.get(number).exons())
                            .anyMatch(exon -> all.get(number).exonStart(exon) < end
                                    && all.get(number).exonEnd(exon) > start))
                    .boxed()
                    .toList();
            assertEquals(
                    expected,
                    end - start == 1
                            ? found
                            : found.stream().distinct().sorted().toList());
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void findsEachIntronOnceByEitherEnd(long seed) {
        Annotation annotation = new Annotation(List.of("gene"), transcripts(new SplittableRandom(seed)));
        Set<Intron> introns = annotation.introns().collect(Collectors.toSet());
        KnownIntrons known = KnownIntrons.of(Stream.concat(annotation.introns(), introns.stream()));

        assertEquals(introns.size(), known.size());
        for (long position = 0; position < 40_000; position += 7) {
            long from = position;
            assertEquals(
                    introns.stream().filter(each -> each.start() < from).count(),
                    known.starts().firstFrom(from));
            assertEquals(
                    introns.stream().filter(each -> each.end() < from).count(),
                    known.ends().firstFrom(from));
        }
        for (int i = 0; i < known.size(); i++) {
            long start = known.startOfEnd(i);
            long end = known.ends().get(i);
            assertTrue(introns.contains(new Intron(start, end, Strand.FORWARD)));
            assertEquals(end, known.end(known.find(start, end)));
        }
        assertEquals(-1, known.find(1, 2));
    }

    @Test
    void aGivenStrandWinsOverNoneAndTwoLeaveItUnknown() {
        KnownIntrons known = KnownIntrons.of(Stream.of(
                new Intron(10, 90, Strand.UNKNOWN),
                new Intron(10, 90, Strand.REVERSE),
                new Intron(20, 90, Strand.FORWARD),
                new Intron(20, 90, Strand.REVERSE),
                new Intron(20, 90, Strand.UNKNOWN),
                new Intron(30, 90, Strand.UNKNOWN)));

        assertEquals(
                List.of(Strand.REVERSE, Strand.UNKNOWN, Strand.UNKNOWN),
                IntStream.range(0, known.size()).mapToObj(known::strand).toList());
    }
}
