package dev.tammar.core.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.TammarException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class OrderedPipelineTest {
    private static final int JOBS = 400;

    /** Squares the numbers below {@link #JOBS} at uneven speed, and fails at one of them in the named step. */
    private static final class Squares implements Stages<int[]> {
        final List<Integer> emitted = new ArrayList<>();
        final AtomicInteger made = new AtomicInteger();
        private final String failingStep;
        private int next;

        Squares(String failingStep) {
            this.failingStep = failingStep;
        }

        private void reach(String step, int number) {
            if (step.equals(failingStep) && number == JOBS / 2) {
                throw new TammarException(step);
            }
        }

        @Override
        public int[] newJob() {
            made.incrementAndGet();
            return new int[2];
        }

        @Override
        public boolean fill(int[] job) {
            assertTrue(next <= JOBS, "asked for input after its end");
            job[0] = next++;
            reach("fill", job[0]);
            return job[0] < JOBS;
        }

        @Override
        public Consumer<int[]> newWorker() {
            return job -> {
                LockSupport.parkNanos(job[0] % 37 == 0 ? 2_000_000 : 0);
                reach("work", job[0]);
                job[1] = job[0] * job[0];
            };
        }

        @Override
        public void emit(int[] job) {
            reach("emit", job[0]);
            emitted.add(job[1]);
        }
    }

    private static List<Integer> squares(int count) {
        return IntStream.range(0, count).mapToObj(i -> i * i).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 16})
    void emitsInInputOrderWithinBoundedMemory(int threads) {
        Squares stages = new Squares("none");
        OrderedPipeline.run(threads, stages);
        assertEquals(squares(JOBS), stages.emitted);
        assertTrue(stages.made.get() <= threads * OrderedPipeline.JOBS_PER_THREAD);
    }

    @ParameterizedTest
    @CsvSource({"fill,1", "fill,5", "work,1", "work,5", "emit,1", "emit,5"})
    void aFailureEndsTheRunAndNothingAfterItIsEmitted(String step, int threads) {
        Squares stages = new Squares(step);
        assertEquals(
                step,
                assertThrows(TammarException.class, () -> OrderedPipeline.run(threads, stages))
                        .getMessage());
        assertTrue(stages.emitted.size() <= JOBS / 2);
        assertEquals(squares(stages.emitted.size()), stages.emitted);
    }

    @Test
    void rangesCoverEachIndexOnce() {
        int[] visits = new int[1000];
        Parallel.forRanges(3, visits.length, 64, (from, to) -> {
            for (long i = from; i < to; i++) {
                visits[(int) i]++;
            }
        });
        assertTrue(Arrays.stream(visits).allMatch(count -> count == 1));
    }

    @Test
    void anErrorOnAnyThreadReachesTheCaller() {
        assertThrows(
                StackOverflowError.class,
                () -> Parallel.forEach(4, 100, index -> {
                    if (index == 57) {
                        throw new StackOverflowError();
                    }
                }));
    }
}
