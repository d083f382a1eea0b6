package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrialQueueTest {
    @Test
    void hitsLeaveAsAStableSortWouldOrderThem() {
        TrialQueue queue = new TrialQueue();
        for (int count = 0; count < 200; count++) {
            int[] costs = new Random(count).ints(count, 0, 20).toArray();
            IntStream.range(0, count).forEach(index -> queue.add(index, costs[index]));
            IntStream.range(0, count)
                    .boxed()
                    .sorted(Comparator.comparingInt(index -> costs[index]))
                    .forEachOrdered(index -> assertEquals(index, queue.takeCheapest()));
            assertTrue(queue.isEmpty());
        }
    }
}
