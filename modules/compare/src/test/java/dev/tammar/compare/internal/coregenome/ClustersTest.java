package dev.tammar.compare.internal.coregenome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClustersTest {
    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void areTheGenomesThatAChainOfSoundClosePairsJoins(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int count = 40;
        List<Boolean> sound =
                Stream.generate(() -> random.nextInt(6) > 0).limit(count).toList();
        long[] drawn =
                random.longs((long) count * count, Distances.UNKNOWN, 300).toArray();
        Clusters.Snps snps = (first, second) -> drawn[count * Math.min(first, second) + Math.max(first, second)];
        int[] labels = IntStream.range(0, count).toArray();
        for (int step = 0; step < count * count * count; step++) {
            int first = step % count;
            int second = step / count % count;
            long distance = snps.between(first, second);
            if (sound.get(first) && sound.get(second) && distance >= 0 && distance <= 10) {
                labels[first] = Math.min(labels[first], labels[second]);
            }
        }

        List<List<Integer>> clusters = Clusters.of(sound, snps, 10);

        assertEquals(
                Set.copyOf(IntStream.range(0, count)
                        .boxed()
                        .collect(Collectors.groupingBy(genome -> labels[genome]))
                        .values()),
                Set.copyOf(clusters));
        List<Integer> sizes = clusters.stream().map(List::size).toList();
        assertEquals(sizes.stream().sorted(Comparator.reverseOrder()).toList(), sizes);
    }
}
