package dev.tammar.api.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each fuzz target briefly, on random changes from a fixed seed. */
class TargetsTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1500);

    @ParameterizedTest
    @EnumSource
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void changedInputGivesAResultOrOurOwnError(Targets target) throws IOException {
        List<byte[]> seeds = target.seeds();
        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            byte[] input = changed(seeds.get(round % seeds.size()), random);
            assertDoesNotThrow(() -> target.run(input), "round " + round);
        }
    }

    /**
     * Returns a copy of {@code seed} with a few bytes changed, and sometimes truncated. Changes favour the start, where
     * headers and tables are.
     */
    private static byte[] changed(byte[] seed, Random random) {
        byte[] input = Arrays.copyOf(seed, random.nextInt(8) == 0 ? random.nextInt(1, seed.length) : seed.length);
        for (int changes = random.nextInt(4); changes > 0; changes--) {
            int place = random.nextInt(1 + random.nextInt(input.length));
            input[place] = random.nextBoolean() ? (byte) random.nextInt(256) : seed[random.nextInt(seed.length)];
        }
        return input;
    }
}
