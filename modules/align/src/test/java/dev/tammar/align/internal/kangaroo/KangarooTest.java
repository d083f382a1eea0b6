package dev.tammar.align.internal.kangaroo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.lce.QueryLce;
import dev.tammar.index.internal.search.AnchoredQuery;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KangarooTest {
    private static final int LENGTH = 100_000;

    @ParameterizedTest(name = "{0} mismatches, k = {1}")
    @CsvSource({"0,0", "0,5", "5,5", "6,5", "40,3", "40,50"})
    void verifiesALongQueryInAtMostKPlusOneJumps(int planted, int k) {
        String unit = new SequenceBuilder(1).random(LENGTH).build();
        PackedQuery query =
                PackedQuery.of(new SequenceBuilder(2).mutated(unit, planted).build());
        MaskedPattern pattern = new MaskedPattern();
        pattern.setRead(query, k);
        // With two copies an anchor may lie in the other one, so jumps go through the range minimum.
        try (Index index = indexOf(unit, unit)) {
            QueryLce anchored = new AnchoredQuery(query, index.newSearch(), index.lce());
            for (long position : new long[] {0, LENGTH + 1}) {
                AtomicInteger jumps = new AtomicInteger();
                QueryLce counting = (offset, at) -> {
                    jumps.incrementAndGet();
                    return anchored.between(offset, at);
                };

                int mismatches = Kangaroo.mismatches(pattern, index.text(), counting, position);
                assertEquals(Math.min(planted, k + 1), Math.min(mismatches, k + 1));
                assertTrue(jumps.get() > 0 && jumps.get() <= k + 1, jumps + " jumps");
            }
        }
    }

    private static Index indexOf(String... contigs) {
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("g");
            for (int i = 0; i < contigs.length; i++) {
                builder.append(contigs[i].getBytes(StandardCharsets.US_ASCII), 0, contigs[i].length());
                builder.endContig("c" + i);
            }
            try (PackedText text = builder.build()) {
                return IndexBuilder.inMemory(
                        new Workspace(1, Long.MAX_VALUE, Path.of("."), Progress.NONE), text, "test");
            }
        }
    }
}
