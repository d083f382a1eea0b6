package dev.tammar.index.internal.lce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferenceCoverTest {
    @ParameterizedTest
    @CsvSource({"3, 2", "64, 9", "256, 20"})
    void samplesFewPositions(int period, int size) {
        assertEquals(size, DifferenceCover.of(period).size());
    }

    @Test
    void oneShiftTakesAnyTwoPositionsIntoTheSample() {
        Random random = new Random(1);
        for (int period = DifferenceCover.MIN_PERIOD; period <= DifferenceCover.MAX_PERIOD; period++) {
            DifferenceCover cover = DifferenceCover.of(period);
            for (int i = 0; i < 20; i++) {
                long first = random.nextLong(1L << 32);
                long second = random.nextLong(1L << 32);
                int shift = cover.shift(first, second);

                assertEquals(first % period, cover.residue(first));
                assertTrue(shift >= 0 && shift < period);
                assertTrue(cover.contains(first + shift) && cover.contains(second + shift));
                assertEquals(cover.sampledBefore(first + shift), cover.sampleIndex(first + shift));
            }
        }
    }
}
