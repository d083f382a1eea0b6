package dev.tammar.index.internal;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.file.SourceStamp;
import dev.tammar.index.internal.search.Suffixes;
import dev.tammar.index.internal.sort.SortPlan;
import dev.tammar.testkit.index.Fixtures;
import java.util.List;

/** Small in-memory indexes for tests. */
public final class Indexes {
    private Indexes() {}

    public static PackedText text(List<String> contigs) {
        return Fixtures.text(List.of(contigs));
    }

    public static IndexBuilder builder(PackedText text, SortOptions options) {
        return new IndexBuilder(text, new SourceStamp(1, 2), options, Progress.NONE);
    }

    public static Index of(List<String> contigs) {
        return of(contigs, SortOptions.DEFAULT_PERIOD);
    }

    public static Index of(List<String> contigs, int period) {
        return of(contigs, period, new SortPlan(1, 1 << 20, Long.MAX_VALUE, Long.MAX_VALUE, 1 << 13));
    }

    static Index of(List<String> contigs, int period, SortPlan plan) {
        try (PackedText text = text(contigs)) {
            return builder(text, new SortOptions(period, 1, Long.MAX_VALUE)).inMemory("test", plan);
        }
    }

    public static int[] values(IntArray array) {
        int[] values = new int[(int) array.length()];
        array.copyTo(0, values, values.length);
        return values;
    }

    public static int[] values(Suffixes suffixes) {
        try (IntArray array = suffixes.toArray()) {
            return values(array);
        }
    }

    public static Index compact(List<String> contigs, int period) {
        try (PackedText text = text(contigs)) {
            return builder(text, new SortOptions(period, 2, Long.MAX_VALUE, true))
                    .inMemory("test");
        }
    }
}
