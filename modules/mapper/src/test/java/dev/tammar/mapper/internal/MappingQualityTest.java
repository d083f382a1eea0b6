package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.SequenceBuilder;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What costs a read the same at every place must neither lower the MAPQ of a unique place, nor raise that of a tie. */
class MappingQualityTest {
    private static final String UNIQUE = new SequenceBuilder(1).random(50_000).build();
    private static final int READS = 40;
    private static final int STEP = 1200;

    enum Damage {
        ADAPTER,
        DELETION,
        INSERTION,
        NOISE;

        String readAt(int start) {
            SequenceBuilder read = new SequenceBuilder(start + 2);
            String head = UNIQUE.substring(start, start + 75);
            return (switch (this) {
                        case ADAPTER -> read.append(head).random(75);
                        case DELETION -> read.append(head).append(UNIQUE.substring(start + 105, start + 180));
                        case INSERTION ->
                            read.append(head).random(20).append(UNIQUE.substring(start + 75, start + 130));
                        case NOISE -> read.mutated(UNIQUE.substring(start, start + 1000), 80);
                    })
                    .build();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aUniquePlaceIsTrusted(Damage damage) {
        try (Mappings mappings = new Mappings(List.of(UNIQUE))) {
            for (int start = 0; start < READS * STEP; start += STEP) {
                Mappings.Row row = mappings.single(damage.readAt(start));
                assertEquals(start, row.start(), 20, row.toString());
                assertTrue(row.mapq() >= 20, row.toString());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void exactCopiesTie(Damage damage) {
        try (Mappings mappings = new Mappings(List.of(UNIQUE, UNIQUE, UNIQUE))) {
            for (int start = 0; start < READS * STEP; start += STEP) {
                Mappings.Row row = mappings.single(damage.readAt(start));
                assertEquals(start, row.start(), 20, row.toString());
                assertEquals(List.of(0, row.score()), List.of(row.mapq(), row.rivalScore()), row.toString());
            }
        }
    }
}
