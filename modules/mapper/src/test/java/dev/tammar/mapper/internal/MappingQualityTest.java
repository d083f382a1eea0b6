package dev.tammar.mapper.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.testkit.SequenceBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest(name = "-B {0}")
    @ValueSource(ints = {1, 2, 4, 9, 12, 30, 100})
    void aCopyOneBaseAwayIsARivalAtAnyPenalty(int mismatchPenalty) {
        String read = UNIQUE.substring(1000, 1150);
        MapperOptions options = Mappings.withMismatch(mismatchPenalty);
        for (int at = 35; at < 120; at += 12) {
            String copy = read.substring(0, at) + (read.charAt(at) == 'A' ? 'C' : 'A') + read.substring(at + 1);
            try (Mappings mappings = new Mappings(List.of(UNIQUE.substring(0, 5000), copy))) {
                Mappings.Row row = mappings.singles(options, List.of(read)).getFirst();
                assertEquals(150 - Math.min(1 + mismatchPenalty, 15), row.rivalScore(), 2, row.toString());
                assertTrue(row.start() == 1000 && row.mapq() < 40, row.toString());
            }
        }
    }

    /** The genome has the microsatellite once, and a few of the bases beside it by chance. */
    @Test
    void aForeignReadIsNotTrustedForItsSimpleRepeat() {
        String repeat = "AT".repeat(20) + "GCA";
        try (Mappings mappings = new Mappings(List.of(UNIQUE + repeat + UNIQUE.substring(0, 100)))) {
            for (int seed = 2; seed < 20; seed++) {
                Mappings.Row row = mappings.single(new SequenceBuilder(seed)
                        .random(50)
                        .append(repeat)
                        .random(57)
                        .build());
                assertTrue(row.mapq() < 10, row.toString());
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
