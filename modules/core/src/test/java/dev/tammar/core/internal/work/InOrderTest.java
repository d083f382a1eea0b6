package dev.tammar.core.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InOrderTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void handsOnResultsInOrderAndNoneAfterTheStop(int threads) {
        Workspace workspace = new Workspace(threads, Long.MAX_VALUE, Path.of(""), Progress.NONE);
        List<Integer> taken = new ArrayList<>();
        int next =
                InOrder.takeWhile(3, 1000, workspace, task -> 2 * task, result -> taken.add(result) && result < 1000);

        assertEquals(501, next);
        assertEquals(IntStream.range(3, 501).map(task -> 2 * task).boxed().toList(), taken);
        assertEquals(7, InOrder.takeWhile(3, 7, workspace, task -> task, _ -> true));
    }
}
