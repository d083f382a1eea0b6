package dev.tammar.index.internal.sort;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.work.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InductionTest {
    /**
     * A k-mer outside the set must wait for the k-mers that follow it, so all are scheduled only if they form no cycle.
     */
    @ParameterizedTest(name = "k = {0}")
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void theKmersOutsideTheSetFormNoCycle(int k) {
        DecyclingSet set = new DecyclingSet(k);
        BitSet onPaths = new BitSet();
        IntStream.range(0, set.kmers()).filter(kmer -> !set.contains(kmer)).forEach(onPaths::set);
        for (int before = -1; before != onPaths.cardinality(); ) {
            before = onPaths.cardinality();
            for (int kmer : onPaths.stream().toArray()) {
                int firstSuccessor = 4 * kmer % set.kmers();
                onPaths.set(
                        kmer, !onPaths.get(firstSuccessor, firstSuccessor + 4).isEmpty());
            }
        }
        assertEquals(0, onPaths.cardinality());
    }

    @ParameterizedTest(name = "k = {0}")
    @ValueSource(ints = {5, 6, 7, 8})
    void aboutOneKmerInKIsAMember(int k) {
        DecyclingSet set = new DecyclingSet(k);
        assertEquals(
                1.0 / k, IntStream.range(0, set.kmers()).filter(set::contains).count() / (double) set.kmers(), 0.03);
    }

    @Test
    void aFailedWalkIsThrownAndLeavesNoThreadWaiting() {
        InductionSchedule schedule = new InductionSchedule(new DecyclingSet(3));
        AtomicInteger walks = new AtomicInteger();
        IntConsumer walk = _ -> {
            if (walks.incrementAndGet() == 2) {
                throw new TammarException("the disk is full");
            }
        };
        assertThrows(
                TammarException.class,
                () -> Parallel.forEach(schedule.count(), schedule.count(), _ -> schedule.takeOne(walk)));
        assertTrue(walks.get() < schedule.count());
    }

    @Property(tries = 100, seed = "1")
    void queuesGiveBackWhatTheyGotWithinTheirPool(@ForAll long seed) {
        Random random = new Random(seed);
        int most = 1 + random.nextInt(5000);
        List<List<Long>> expected = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        try (BlockQueues queues = new BlockQueues(expected.size(), most)) {
            for (int step = 0; step < 100; step++) {
                int queue = random.nextInt(expected.size());
                int room = most - expected.stream().mapToInt(List::size).sum();
                long[] entries = random.longs(random.nextInt(room + 1)).toArray();
                queues.add(queue, entries, 0, entries.length);
                Arrays.stream(entries).forEach(expected.get(queue)::add);
                if (random.nextBoolean()) {
                    assertEquals(expected.get(queue), drain(queues, queue));
                    expected.get(queue).clear();
                }
            }
        }
    }

    private static List<Long> drain(BlockQueues queues, int queue) {
        List<Long> taken = new ArrayList<>();
        long[] batch = new long[BlockQueues.LONGEST_BLOCK];
        for (int size = queues.take(queue, batch); size > 0; size = queues.take(queue, batch)) {
            Arrays.stream(batch, 0, size).forEach(taken::add);
        }
        return taken;
    }
}
